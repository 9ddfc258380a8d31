import { makeStateKey, StateKey } from '@angular/core';
import { digest } from '../digest';
import { Asker } from '../state/asker';
import { SavedResult } from './saved-results';

/** What a server-rendered page tells the browser: results for its own user, and never rules. */
export interface Handover {
  /** A digest of the identity. */
  readonly user: string;
  /** A digest of the whole context. */
  readonly context: string;
  /** One for each source; null where the server had no answer. */
  readonly answers: readonly (HandedAnswer | null)[];
}

export interface HandedAnswer {
  readonly results: readonly SavedResult[];
  /** The first moment at which a schedule may change one of them. */
  readonly until?: number;
  /** The source may have had more to say. */
  readonly isLive: boolean;
}

/** The number is the format's version. A page in another one is ignored, and the browser asks. */
export const HANDOVER: StateKey<Handover> = /* @__PURE__ */ makeStateKey('flagline:1');

export function identify({ identity, print }: Asker): Pick<Handover, 'user' | 'context'> {
  return { user: digest(identity), context: digest(print) };
}
