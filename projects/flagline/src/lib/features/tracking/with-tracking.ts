import { inject, Injector, runInInjectionContext } from '@angular/core';
import { message, SINK_FAILED, toError, warn } from '../../messages';
import { injectBackground } from '../../platform/background';
import { FlagFeature } from '../../provide';
import { fingerprint } from '../../same-data';
import { Asker } from '../../state/asker';
import { pluginFeature } from '../plugin-feature';
import { Exposure, subjectOf, watchExposures } from './exposures';
import { SeenFlags, viewerOf } from './seen-flags';

export interface FlagEvent {
  readonly type: 'exposure' | 'conversion';
  /** The flag's key, or the name given to `track()`. */
  readonly key: string;
  /** `user.id`, as text. */
  readonly user?: string;
  readonly visitorId?: string;
  /** Epoch milliseconds. */
  readonly time: number;
  /** An exposure's value. */
  readonly value?: unknown;
  /** An exposure's variant. */
  readonly variant?: string;
  /** What was given to `track()`. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** In a conversion: the variant, or else the value, of each flag that this user has been exposed to. */
  readonly exposures?: Readonly<Record<string, unknown>>;
}

/** Runs in an injection context for each event. If it throws or rejects, no flag is affected. */
export type FlagEventSink = (event: FlagEvent) => unknown;

/** Sends one exposure per user, flag and result when it is really read, and `track()`'s conversions. */
export function withTracking(sink: FlagEventSink): FlagFeature {
  return pluginFeature((store) => {
    const injector = inject(Injector);
    const background = injectBackground();
    const sent = new Set<string>();
    const seen = new SeenFlags();
    let hasFailed = false;

    function onFailure(error: unknown): void {
      if (!hasFailed)
        warn(message(SINK_FAILED, `the tracking sink failed: ${toError(error).message}`));
      hasFailed = true;
    }

    function send(event: Omit<FlagEvent, 'time'>, asker: Asker): void {
      const whole = { ...event, ...subjectOf(asker), time: Date.now() };
      background.run(() =>
        new Promise((resolve) => resolve(runInInjectionContext(injector, () => sink(whole)))).catch(
          onFailure,
        ),
      );
    }

    function onExposure({ key, evaluation: { value, variant }, asker }: Exposure): void {
      seen.record(asker, key, variant ?? value);
      const id = fingerprint([viewerOf(asker), key, variant, value]);
      if (sent.has(id)) return;
      sent.add(id);
      send({ type: 'exposure', key, value, variant }, asker);
    }

    store.views.subscribe(() => seen.follow(store.views.value.asker));
    return {
      // The browser reads the same flags as it hydrates, so the server's reads would count twice.
      ...(background.isServer ? {} : watchExposures(store, onExposure)),
      onTrack(key, data): void {
        const { asker } = store.state();
        send({ type: 'conversion', key, data, exposures: seen.of(asker) }, asker);
      },
    };
  });
}
