import { computed, inject, Injectable } from '@angular/core';
import { FlagUsage } from 'ngx-flagline/internal/definitions';
import { AdminApi } from '../api/admin-api';
import { injectPolled } from '../api/polled';
import { describeAge } from '../definition/moments';

const PAUSE = 30_000;

/** When each flag of the chosen environment was last read, from one request for them all. */
@Injectable()
export class LiveUsage {
  private readonly api = inject(AdminApi);
  private readonly polled = injectPolled({
    pause: PAUSE,
    load: async (environment, signal) => ({
      ...(await this.api.usage(environment, signal)),
      asOf: Date.now(),
    }),
  });

  readonly failure = this.polled.failure;
  readonly refresh = this.polled.refresh;
  readonly keptDays = computed(() => this.polled.value()?.keptDays);
  /** Each conversion that has come, followed by the numbers in it: `order`, `order.total`. */
  readonly metrics = computed(() =>
    Object.entries(this.polled.value()?.conversions ?? {}).flatMap(([name, numbers]) => [
      name,
      ...numbers.map((number) => `${name}.${number}`),
    ]),
  );

  of(key: string): FlagUsage | undefined {
    const flags = this.polled.value()?.flags;
    return flags && Object.hasOwn(flags, key) ? flags[key] : undefined;
  }

  /** Empty while nothing is known, which must not look like a flag that nobody reads. */
  describeLastRead(key: string): string {
    const [answer, usage] = [this.polled.value(), this.of(key)];
    if (!answer) return '';
    return usage ? `Last read ${describeAge(answer.asOf - usage.lastRead)}` : 'No reads recorded';
  }
}
