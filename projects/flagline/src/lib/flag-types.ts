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

/** The names of each flag's variants, such as `banner: 'plain' | 'bold'`, to have `is:` checked. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface FeatureFlagVariants {}

/**
 * The compiler prints a type's arguments in its errors. So the types below carry this as their
 * `Remedy`, which changes nothing that they accept. Through an import, a default is not printed.
 */
export type IfFlagIsNew = 'If the flag is new, run: npx flagline types';

/** A declared key, or any text while the app declares none. `npx flagline types` declares them. */
export type FlagKey = [keyof FeatureFlagTypes] extends [never]
  ? string
  : keyof FeatureFlagTypes & string;

/** `Key` as a parameter. It is a union, since the compiler prints a lone key with no type name. */
export type KnownKey<Key, Remedy = IfFlagIsNew> = Key | (Key & { readonly ɵremedy: Remedy });

/** The declared type of a flag's value, or `Otherwise` for a key with none. */
export type FlagValue<Key, Otherwise = unknown> = Key extends keyof FeatureFlagTypes
  ? FeatureFlagTypes[Key]
  : Otherwise;

/** What `is:` takes: a value or a variant's name, which is any text unless variants are declared. */
export type FlagMatch<Condition> = [keyof FeatureFlagVariants] extends [never]
  ? FlagValue<Condition> | string
  : DeclaredMatch<Condition>;

type DeclaredMatch<Condition> = Condition extends keyof FeatureFlagVariants
  ? FlagValue<Condition> | FeatureFlagVariants[Condition]
  : Condition extends `!${infer Key extends keyof FeatureFlagVariants & string}`
    ? FlagValue<Key> | FeatureFlagVariants[Key]
    : FlagValue<Condition> | string;

/** `'key'`, `'!key'`, an array (all must hold) or `{ any: [...] }` (one must hold). */
export type FlagCondition<Remedy = IfFlagIsNew> =
  | FlagKey
  | `!${FlagKey}`
  | readonly FlagCondition<Remedy>[]
  | { readonly any: readonly FlagCondition<Remedy>[] };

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
