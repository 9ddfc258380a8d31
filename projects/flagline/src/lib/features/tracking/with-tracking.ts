import { inject, Injector, runInInjectionContext } from '@angular/core';
import { Evaluation } from 'ngx-flagline/core';
import { message, SINK_FAILED, toError, warn } from '../../messages';
import { injectBackground } from '../../platform/background';
import { FlagFeature } from '../../provide';
import { fingerprint } from '../../same-data';
import { Asker } from '../../state/asker';
import { pluginFeature } from '../plugin-feature';
import { watchAssignments } from './assignments';
import { Exposure, subjectOf } from './exposures';
import { furtherIds } from './further-ids';
import { Repeats } from './repeats';
import { SeenFlags, viewerOf } from './seen-flags';

export interface FlagEvent {
  readonly type: 'exposure' | 'conversion';
  /** The flag's key, or the name given to `track()`. */
  readonly key: string;
  /** `user.id`, as text. */
  readonly user?: string;
  readonly visitorId?: string;
  /** The further ids that `withTracking` was told to send, by attribute. */
  readonly ids?: Readonly<Record<string, string>>;
  /** Epoch milliseconds. */
  readonly time: number;
  /** 1, 2, … on a conversion that repeats a name within one millisecond. */
  readonly sequence?: number;
  /** An exposure's value. */
  readonly value?: unknown;
  /** An exposure's variant. */
  readonly variant?: string;
  /** Why an exposure had its result. Only `SPLIT` counts in an experiment. */
  readonly reason?: Evaluation['reason'];
  /** What was given to `track()`. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** In a conversion: the variant, or else the value, of each flag that this user has been exposed to. */
  readonly exposures?: Readonly<Record<string, unknown>>;
}

/** Runs in an injection context for each event. If it throws or rejects, no flag is affected. */
export type FlagEventSink = (event: FlagEvent) => unknown;

export interface TrackingOptions {
  /** Attributes that splits name in `by`, such as `user.company`, to send with each event. */
  readonly ids?: readonly string[];
}

/** Sends one exposure per user, flag, result and reason when it is really read, and `track()`'s conversions. */
export function withTracking(sink: FlagEventSink, { ids = [] }: TrackingOptions = {}): FlagFeature {
  const idsOf = furtherIds(ids);
  return pluginFeature((store) => {
    const injector = inject(Injector);
    const background = injectBackground();
    const sent = new Set<string>();
    const seen = new SeenFlags();
    const repeats = new Repeats();
    let hasFailed = false;

    function onFailure(error: unknown): void {
      if (!hasFailed)
        warn(message(SINK_FAILED, `the tracking sink failed: ${toError(error).message}`));
      hasFailed = true;
    }

    function send(event: FlagEvent, asker: Asker): void {
      const ids = idsOf(asker);
      const whole = { ...event, ...subjectOf(asker), ...(ids && { ids }) };
      background.run(() =>
        new Promise((resolve) => resolve(runInInjectionContext(injector, () => sink(whole)))).catch(
          onFailure,
        ),
      );
    }

    function onExposure({ key, evaluation: { value, variant, reason }, asker }: Exposure): void {
      seen.record(asker, key, variant ?? value);
      const id = fingerprint([viewerOf(asker), idsOf(asker), key, variant, value, reason]);
      if (sent.has(id)) return;
      sent.add(id);
      send({ type: 'exposure', key, value, variant, reason, time: Date.now() }, asker);
    }

    store.views.subscribe(() => seen.follow(store.views.value.asker));
    return {
      // The browser reads the same flags as it hydrates, so the server's reads would count twice.
      ...(background.isServer ? {} : watchAssignments(store, onExposure, idsOf)),
      onTrack(key, data): void {
        const { asker } = store.state();
        const time = Date.now();
        const sequence = repeats.next(key, time);
        const exposures = seen.of(asker);
        send(
          { type: 'conversion', key, data, exposures, time, ...(sequence && { sequence }) },
          asker,
        );
      },
    };
  });
}
