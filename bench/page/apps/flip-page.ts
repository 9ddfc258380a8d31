import {
  ApplicationRef,
  EnvironmentProviders,
  Provider,
  provideZonelessChangeDetection,
  Type,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';

export const KEYS: readonly string[] = Array.from({ length: 1000 }, (_, n) => `flag-${n}`);
export const FLIPPED = 'flag-500';

/** Every flag's value: all on, but for the one that flips. */
export function valuesWith(isOn: boolean): Record<string, boolean> {
  return JSON.parse(
    JSON.stringify(Object.fromEntries(KEYS.map((key) => [key, key !== FLIPPED || isOn]))),
  );
}

export interface FlipPage {
  /** Microseconds from a flip to the changed DOM, averaged over `count` flips. */
  timeFlips(count: number): Promise<number>;
}

/** Starts a page with one `<p>` behind each flag. `flip` gives the library its new state. */
export async function startFlipPage(
  root: Type<unknown>,
  flip: (isOn: boolean) => unknown,
  ...providers: (Provider | EnvironmentProviders)[]
): Promise<void> {
  const app: ApplicationRef = await bootstrapApplication(root, {
    providers: [provideZonelessChangeDetection(), ...providers],
  });
  await app.whenStable();
  const host = document.querySelector('app-root')!;
  const page: FlipPage = {
    async timeFlips(count) {
      let total = 0;
      for (let n = 0; n < count; n++) {
        const isOn = n % 2 === 1;
        const start = performance.now();
        await flip(isOn);
        app.tick();
        total += performance.now() - start;
        if (host.querySelectorAll('p').length !== KEYS.length - Number(!isOn))
          throw new Error('The page is wrong after a flip.');
      }
      return (total * 1000) / count;
    },
  };
  Object.assign(window, page);
}
