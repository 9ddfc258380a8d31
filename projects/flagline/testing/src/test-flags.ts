import { FeatureFlagTypes, FlagDocument, FlagKey } from 'ngx-flagline';
import { FlagSet } from 'ngx-flagline/internal/core';
import { IfFlagIsNew, KnownKey } from 'ngx-flagline/internal/angular';

type DefinitionField =
  | 'enabled'
  | 'default'
  | 'rules'
  | 'variants'
  | 'requires'
  | 'environments'
  | 'salt'
  | 'description'
  | 'kind'
  | 'owner'
  | 'createdAt'
  | 'removeBy'
  | 'deprecated'
  | 'serverOnly';

/** Only the names are checked, since an imported JSON file has no literal types. */
export type Definition = Readonly<Partial<Record<DefinitionField, unknown>>>;

/** A group's members may be definitions, which the type of its value does not allow for. */
type Group<Key extends string> = [Extract<FlagKey, `${Key}.${string}`>] extends [never]
  ? never
  : object;

type FlagsByKey<Remedy> = {
  readonly [Key in FlagKey | '$schema']?: Key extends keyof FeatureFlagTypes
    ? FeatureFlagTypes[Key] | Definition | Group<Key>
    : string;
} & { readonly ɵremedy?: Remedy };

/** With `object`, an imported file passes even if it has none of the keys. */
type FlagsOfFile = Readonly<Partial<Record<FlagKey, unknown>>> & object;

interface WholeFile {
  readonly $schema?: string;
  readonly version?: number;
  readonly segments?: object;
  readonly experiments?: object;
  readonly archived?: readonly string[];
  readonly flags: FlagsOfFile;
}

/** A bare `{ flags }` takes any keys, which lets a spec name one that is not declared. */
interface UncheckedFile {
  readonly $schema?: undefined;
  readonly version?: undefined;
  readonly flags: object;
}

/**
 * Any flag document. Once the app declares its keys: values or definitions by key, keys, a whole
 * file, or what `readFlags` gives.
 */
export type TestFlags = string extends FlagKey
  ? FlagDocument
  : | FlagsByKey<IfFlagIsNew>
    | readonly KnownKey<FlagKey, IfFlagIsNew>[]
    | WholeFile
    | UncheckedFile
    | FlagSet
    | string;
