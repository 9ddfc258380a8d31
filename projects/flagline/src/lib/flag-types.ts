/**
 * Declare the app's flags here to have keys and values checked, in templates too.
 *
 * ```ts
 * declare module 'ngx-flagline' {
 *   interface FeatureFlagTypes { newCheckout: boolean; pageSize: number }
 * }
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface FeatureFlagTypes {}

/** A declared key, or any text while the app declares none. */
export type FlagKey = [keyof FeatureFlagTypes] extends [never]
  ? string
  : keyof FeatureFlagTypes & string;

/** The declared type of a flag's value, or `Otherwise` for a key with none. */
export type FlagValue<Key, Otherwise = unknown> = Key extends keyof FeatureFlagTypes
  ? FeatureFlagTypes[Key]
  : Otherwise;

/** `'key'`, `'!key'`, an array (all must hold) or `{ any: [...] }` (one must hold). */
export type FlagCondition =
  FlagKey | `!${FlagKey}` | readonly FlagCondition[] | { readonly any: readonly FlagCondition[] };

/** Every flag's value, by key. */
export type FlagValues = Readonly<Partial<FeatureFlagTypes> & Record<string, unknown>>;

/** Waiting for a source; confirmed by every source; the last good answer; defaults only. */
export type FlagStatus = 'loading' | 'ready' | 'stale' | 'fallback';

/** Lets `getValue('size', 10)` be a number, not the literal 10. */
export type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T;
