import { InjectionToken, Signal } from '@angular/core';
import { FlagContext, FlagDocument, FlagTable, ReadOptions } from 'ngx-flagline/internal/core';
import { Observable } from 'rxjs';

/**
 * Where flags come from. It runs in an injection context at start, on `fetchFlags()` and when the
 * context changes. An observable may answer many times, and may emit an `Error` to report a
 * failure without ending.
 */
export interface FlagSource {
  (context: FlagContext): PromiseLike<FlagDocument> | Observable<FlagDocument> | FlagDocument;
  /** The document is the same for everyone: keep it across users, and do not ask again. */
  shared?: boolean;
}

export type MaybeContext = FlagContext | null | undefined;

export interface FeatureFlagOptions {
  /** A URL, a source, or several of them. Later ones win, key by key. */
  readonly source?: string | FlagSource | readonly (string | FlagSource)[];
  /** Any flag document. Used for every key that no source supplies. */
  readonly defaults?: FlagDocument;
  /** The longest wait for a source, in milliseconds. Default 3000. */
  readonly timeout?: number;
  /** With false the app renders at once; guards still wait. Default true. */
  readonly blocking?: boolean;
  /** Picks the `environments` block, ignoring letter case. Default `production`. */
  readonly environment?: string;
  /** Who is asking. A function runs in an injection context. */
  readonly context?:
    | FlagContext
    | (() =>
        MaybeContext | Signal<MaybeContext> | Observable<MaybeContext> | PromiseLike<MaybeContext>);
  /** Whose an answer is, such as `({ user, company }) => [user?.id, company]`. Default: `user.id`. */
  readonly identity?: (context: FlagContext) => unknown;
}

/** Compiles a document. A set-up names its reader, so that an app downloads only that one. */
export type Reader = (document: FlagDocument, options: ReadOptions) => FlagTable;

export interface SetUp {
  readonly options: FeatureFlagOptions;
  readonly reader?: Reader;
}

export type OptionsInForce = FeatureFlagOptions & { readonly timeout: number };

/** One entry for each time that flags were set up in an injector. */
export const FLAG_SETUPS = new InjectionToken<SetUp[]>('');

/** Options that a spec lays over the app's own. */
export const TEST_OPTIONS = new InjectionToken<FeatureFlagOptions>('');
