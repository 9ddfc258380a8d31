import { provideLocationMocks } from '@angular/common/testing';
import {
  ApplicationRef,
  Component,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { bootstrapApplication } from '@angular/platform-browser';
import { RouterOutlet } from '@angular/router';
import { FeatureFlagService, provideFeatureFlags } from 'ngx-flagline';
import { Subject } from 'rxjs';

const apps: ApplicationRef[] = [];

// Angular announces development mode at each start.
beforeEach(() => jest.spyOn(console, 'log').mockImplementation());

afterEach(() => {
  apps.splice(0).forEach((app) => app.destroyed || app.destroy());
  TestBed.resetTestingModule();
  jest.useRealTimers();
});

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

/** Starts a real application, with zone.js if this jest project has it. */
export async function startApp(providers: any[], root: any = Shell) {
  document.body.innerHTML = '<app-root></app-root>';
  const changeDetection =
    'Zone' in globalThis ? provideZoneChangeDetection() : provideZonelessChangeDetection();
  const app = await bootstrapApplication(root, {
    providers: [changeDetection, provideLocationMocks(), ...providers],
  });
  apps.push(app);
  return {
    app,
    flags: app.injector.get(FeatureFlagService),
    get: (token: any): any => app.injector.get(token),
  };
}

export function setUp(...args: Parameters<typeof provideFeatureFlags>) {
  TestBed.configureTestingModule({ providers: [provideFeatureFlags(...args)] });
  return TestBed.inject(FeatureFlagService);
}

/** A source that the spec answers by hand, call by call. */
export function manualSource() {
  const calls: { context: any; answers: Subject<any> }[] = [];
  const source = (context: any) => {
    calls.push({ context, answers: new Subject() });
    return calls.at(-1)!.answers;
  };
  return Object.assign(source, {
    calls,
    answer: (document: any) => calls.at(-1)!.answers.next(document),
  });
}

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
export const after = <T>(ms: number, value: T) => sleep(ms).then(() => value);
export const never = () => new Promise<never>(() => undefined);
export const pass = (ms: number) => jest.advanceTimersByTimeAsync(ms);
export const pageText = () => document.body.textContent!.trim();

/** Waits, in real time, until `check` stops throwing. */
export async function eventually(check: () => void) {
  for (let tries = 400; ; await sleep(10)) {
    try {
      return check();
    } catch (error) {
      if (!tries--) throw error;
    }
  }
}

/** Collects what is written to the console in each test of the file. */
export function captureConsole() {
  const logged = { warnings: [] as string[], errors: [] as string[] };
  beforeEach(() => {
    logged.warnings = [];
    logged.errors = [];
    jest
      .spyOn(console, 'warn')
      .mockImplementation((...parts) => logged.warnings.push(parts.join(' ')));
    jest
      .spyOn(console, 'error')
      .mockImplementation((...parts) => logged.errors.push(parts.join(' ')));
  });
  return logged;
}
