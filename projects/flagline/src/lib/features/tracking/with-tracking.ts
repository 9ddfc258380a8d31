import { inject, Injector, runInInjectionContext } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { message, SINK_FAILED, toError, warn } from '../../messages';
import { FlagFeature } from '../../provide';
import { injectBackground } from '../../state/background';
import { userIdOf } from '../../state/context-feed';
import { pluginFeature } from '../../state/plugin';
import { fingerprint } from '../../state/same-data';
import { exposuresOf } from './exposures';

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
    const seenBy = new Map<string | undefined, Map<string, unknown>>();
    let hasFailed = false;

    function onFailure(error: unknown): void {
      if (!hasFailed)
        warn(message(SINK_FAILED, `the tracking sink failed: ${toError(error).message}`));
      hasFailed = true;
    }

    function send(event: Omit<FlagEvent, 'time'>, context: FlagContext): void {
      const whole = {
        ...event,
        user: userIdOf(context),
        visitorId: context.visitorId ?? undefined,
        time: Date.now(),
      };
      background.run(() =>
        new Promise((resolve) => resolve(runInInjectionContext(injector, () => sink(whole)))).catch(
          onFailure,
        ),
      );
    }

    // The browser reads the same flags as it hydrates, so the server's reads would count twice.
    if (!background.isServer) {
      exposuresOf(store).subscribe(({ key, evaluation: { value, variant }, context }) => {
        const who = subjectOf(context);
        seenBy.set(who, (seenBy.get(who) ?? new Map()).set(key, variant ?? value));
        const id = fingerprint([who, key, variant, value]);
        if (sent.has(id)) return;
        sent.add(id);
        send({ type: 'exposure', key, value, variant }, context);
      });
    }

    store.hooks.onTrack = (key, data) => {
      const exposures = Object.fromEntries(seenBy.get(subjectOf(store.context)) ?? []);
      send({ type: 'conversion', key, data, exposures }, store.context);
    };
  });
}

function subjectOf(context: FlagContext): string | undefined {
  return userIdOf(context) ?? context.visitorId ?? undefined;
}
