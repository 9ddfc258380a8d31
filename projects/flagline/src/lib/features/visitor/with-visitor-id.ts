import {
  computed,
  effect,
  inject,
  Injector,
  isSignal,
  makeStateKey,
  runInInjectionContext,
  Signal,
  TransferState,
} from '@angular/core';
import { BAD_CONSENT, logError, message, toError } from '../../messages';
import { injectBackground } from '../../platform/background';
import { FlagFeature } from '../../provide';
import { pluginFeature } from '../plugin-feature';
import { injectBrowserCookie, injectServerCookie } from './visitor-cookie';

/** Only `true` is consent. */
type Consent = boolean | Signal<boolean | null | undefined>;

/** Where a server puts an id that it may not send in a cookie. */
const ID_IN_PAGE = 'flagline-visitor-1';

/**
 * Gives each visitor a random `visitorId` in a cookie, so that a signed-out visitor keeps their
 * rollouts, and gets the same ones on the server and in the browser. `consent` runs in an injection
 * context. While it is not true, the id is in memory only.
 */
export function withVisitorId({ consent }: { readonly consent?: () => Consent } = {}): FlagFeature {
  return pluginFeature(() => {
    const injector = inject(Injector);
    let id = consent ? undefined : keepId(true);
    return {
      // Not sooner, because `consent` may inject something that injects the flags.
      onStart(): void {
        if (!consent) return;
        id = runInInjectionContext(injector, () =>
          keepId(isSignal(consent) ? (consent as Signal<boolean>) : ask(consent)),
        );
      },
      enrich: (context) => (id ? { ...context, visitorId: context.visitorId ?? id } : context),
    };
  });
}

/** Gives the visitor's id, and has the cookie follow `consent`. Runs in an injection context. */
function keepId(consent: Consent): string | undefined {
  const { isServer } = injectBackground();
  const cookie = isServer ? injectServerCookie() : injectBrowserCookie();
  const page = inject(TransferState);
  const key = makeStateKey<string | undefined>(ID_IN_PAGE);
  // A signal may be false only until a consent manager has loaded, which must not change the id.
  const known = isServer || consent ? cookie.read() : undefined;
  if (!cookie.write) return known;
  const id = known ?? page.get(key, undefined) ?? randomId();
  const isGiven = computed(() => (isSignal(consent) ? ask(consent) : consent) === true);
  let wasGiven: boolean | undefined;

  function followConsent(): void {
    if (wasGiven === isGiven()) return;
    wasGiven = isGiven();
    if (wasGiven && !cookie.read()) cookie.write?.(id);
    if (!wasGiven && cookie.read()) cookie.remove?.();
  }

  followConsent();
  if (isSignal(consent)) effect(followConsent);
  if (isServer && !known && !wasGiven) page.set(key, id);
  return id;
}

/** A function that throws, or gives something such as a promise, is reported and is a refusal. */
function ask(consent: () => unknown): Consent {
  try {
    const answer = consent() ?? false;
    if (typeof answer === 'boolean' || isSignal(answer)) return answer as Consent;
    throw new Error('it gave neither a boolean nor a signal');
  } catch (error) {
    logError(message(BAD_CONSENT, `consent failed: ${toError(error).message}`));
    return false;
  }
}

// crypto.randomUUID is missing on plain HTTP.
function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}
