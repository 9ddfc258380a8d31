import { FlagKey } from 'ngx-flagline';
import { IfFlagIsNew, KnownKey } from 'ngx-flagline/internal/angular';

const MAX_KEYS = 16;

/** Every on and off combination of `keys`, from all off to all on. */
export function flagCombinations<Key extends FlagKey>(
  keys: readonly KnownKey<Key, IfFlagIsNew>[],
): Record<Key, boolean>[] {
  const distinct = [...new Set(keys)];
  if (distinct.length > MAX_KEYS) {
    throw new Error(
      `flagCombinations: ${distinct.length} keys are over the limit of ${MAX_KEYS}. Combine only the flags that affect each other.`,
    );
  }
  return Array.from(
    { length: 2 ** distinct.length },
    (_, bits) =>
      Object.fromEntries(distinct.map((key, index) => [key, !!((bits >> index) & 1)])) as Record<
        Key,
        boolean
      >,
  );
}
