import { Evaluation, frozenCopy, isOn, isSwitch, result } from 'ngx-flagline/internal/core';
import { Snapshot } from '../../state/snapshot';
import { Override } from './override-list';

/** A flag's variants, from the highest layer that knows them. */
export function variantsOf(
  key: string,
  { layers }: Snapshot,
): ReadonlyMap<string, unknown> | undefined {
  return layers
    .map(({ flags }) => flags.entries.get(key)?.info?.variants)
    .find((variants) => variants?.size);
}

/** What an override makes of a flag, given the layers `below`; or, as text, why it does not fit. */
export function overrideResult(
  key: string,
  override: Override,
  below: Snapshot,
): Evaluation | string {
  if (typeof override === 'boolean') return result(override, 'STATIC');
  const variants = variantsOf(key, below);
  const current = below.evaluate(key);
  if (variants) {
    return variants.has(override)
      ? result(variants.get(override), 'STATIC', override)
      : `its variants are ${[...variants.keys()].join(', ')}`;
  }
  const parsed = parse(override);
  const { value, variant } = current;
  if (variant === override) return current;
  // A server that evaluates flags does not say which other variants there are.
  if (typeof value === 'string') return result(override, 'STATIC', variant && override);
  if (typeof value === 'boolean') {
    return isSwitch(override) ? result(isOn(override), 'STATIC') : 'it is a boolean';
  }
  const fits =
    value == null ||
    (typeof parsed === typeof value && Array.isArray(parsed) === Array.isArray(value));
  return fits
    ? result(parsed, 'STATIC')
    : `its value is ${Array.isArray(value) ? 'a list' : `of type ${typeof value}`}`;
}

function parse(text: string): unknown {
  try {
    return frozenCopy(JSON.parse(text));
  } catch {
    return text;
  }
}
