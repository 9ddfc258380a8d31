import { Evaluation, frozenCopy, result } from 'ngx-flagline/internal/core';

type FlagType = 'Boolean' | 'String' | 'Number' | 'Object';

interface Resolution {
  readonly value?: unknown;
  readonly variant?: string;
  readonly reason?: string;
  readonly errorCode?: string;
}

type Provider = Record<
  `resolve${FlagType}Evaluation`,
  (key: string, defaultValue: unknown, context: object, logger: object) => Resolution
>;

const REASONS: readonly Evaluation['reason'][] = [
  'DEFAULT',
  'TARGETING_MATCH',
  'SPLIT',
  'DISABLED',
];

const ignore = (): void => undefined;
const QUIET_LOGGER = { error: ignore, warn: ignore, info: ignore, debug: ignore };

/** The word that OpenFeature's method names use for the type of `value`. */
export function typeOf(value: unknown): FlagType {
  if (typeof value === 'boolean') return 'Boolean';
  if (typeof value === 'string') return 'String';
  return typeof value === 'number' ? 'Number' : 'Object';
}

/** Asks the provider itself, since a client runs every hook. Undefined if it has no value. */
export function resolveSilently(
  provider: object,
  key: string,
  defaultValue: unknown,
  context: object,
): Evaluation | undefined {
  try {
    const { value, variant, reason, errorCode } = (provider as Provider)[
      `resolve${typeOf(defaultValue)}Evaluation`
    ](key, defaultValue, { ...context }, QUIET_LOGGER);
    if (errorCode || reason === 'ERROR' || value == null) return undefined;
    return result(frozenCopy(value), REASONS.find((each) => each === reason) ?? 'STATIC', variant);
  } catch {
    // Providers throw for a flag that is missing or of another type.
    return undefined;
  }
}
