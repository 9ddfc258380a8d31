/** What a flag gives to one context at one time, and why. */
export interface Evaluation {
  /** Undefined for an unknown key. */
  readonly value: unknown;
  readonly enabled: boolean;
  readonly variant?: string;
  readonly reason: 'STATIC' | 'DEFAULT' | 'TARGETING_MATCH' | 'SPLIT' | 'DISABLED' | 'ERROR';
  /** The position of the rule that won, from 0. */
  readonly rule?: number;
  /** The prerequisite that was not met, such as `cart` or `!maintenance`. */
  readonly unmet?: string;
}

export const NO_RESULT: Evaluation = { value: undefined, enabled: false, reason: 'ERROR' };

export function isOn(value: unknown): boolean {
  return typeof value === 'string'
    ? /^(true|on|yes|1)$/i.test(value.trim())
    : value === true || value === 1;
}

/** True when a definition's `enabled` is there and does not say on. */
export function isSwitchedOff(definition: unknown): boolean {
  const enabled = (definition as { enabled?: unknown } | undefined)?.enabled;
  return enabled !== undefined && !isOn(enabled);
}

/** True for a value that plainly means on or off. */
export function isSwitch(value: unknown): boolean {
  return (
    isOn(value) || (typeof value !== 'object' && /^(false|off|no|0)$/i.test(`${value}`.trim()))
  );
}

/** Builds the result that a rule or a flag hands out again and again. */
export function result(
  value: unknown,
  reason: Evaluation['reason'],
  variant?: string,
  rule?: number,
): Evaluation {
  const evaluation: { -readonly [K in keyof Evaluation]: Evaluation[K] } = {
    value,
    enabled: reason !== 'DISABLED' && isOn(value),
    reason,
  };
  if (variant !== undefined) evaluation.variant = variant;
  if (rule !== undefined) evaluation.rule = rule;
  return evaluation;
}
