import {
  attributeNames,
  attributeOf,
  FlagContext,
  normalContext,
  normalData,
} from 'ngx-flagline/internal/core';
import { BAD_IDENTITY, logError, message, toError } from '../messages';
import { FeatureFlagOptions } from '../options';
import { fingerprint } from '../same-data';

/** Who is asking for flags. */
export interface Asker {
  /** As the app gave it, which is how sources get it. */
  readonly context: FlagContext;
  /** Its normal form, which is what rules read. */
  readonly attributes: FlagContext;
  /** Equal for equal attributes. */
  readonly print: string;
  /** Whose an answer for this context is. */
  readonly identity: string;
}

export function userIdOf({ user }: FlagContext): string | undefined {
  return user?.id == null ? undefined : `${user.id}`;
}

/** A plain object with the context's own attributes and its class's getters. */
export function shallowCopy(context: FlagContext | null | undefined): FlagContext {
  const given = Object(context);
  const entries = attributeNames(given).map((name) => [name, attributeOf(given, name)]);
  return { ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)), ...given };
}

/** Throws if the user's id cannot be read. */
export function describeAsker(
  context: FlagContext,
  identify?: FeatureFlagOptions['identity'],
): Asker {
  const attributes = normalIfPossible(context);
  const print = fingerprint(attributes);
  const identity = identify
    ? (customIdentity(context, identify) ?? print)
    : identityText(userIdOf(context));
  return { context, attributes, print, identity };
}

/** Rules can read a context that is too large to copy, since they look only at what they name. */
function normalIfPossible(context: FlagContext): FlagContext {
  try {
    return normalContext(context);
  } catch {
    return context;
  }
}

function customIdentity(
  context: FlagContext,
  identify: (context: FlagContext) => unknown,
): string | undefined {
  try {
    const identity = identify(context);
    // As data, every signal or promise looks like every other.
    if (typeof identity === 'function' || (identity as PromiseLike<unknown> | null)?.then)
      throw new Error('it must give data, not a function or a promise');
    return identityText(normalData(identity));
  } catch (error) {
    logError(message(BAD_IDENTITY, `the identity option failed: ${toError(error).message}`));
    return undefined;
  }
}

/** Ids compare as text. */
function identityText(identity: unknown): string {
  return JSON.stringify(identity ?? null, (_, part) =>
    typeof part === 'number' ? `${part}` : part,
  );
}
