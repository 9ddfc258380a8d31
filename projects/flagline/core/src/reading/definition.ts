import { Evaluation, isSwitchedOff, result } from '../deciding/evaluation';
import { Flag, FlagInfo, switchedOff } from '../deciding/flag';
import { prerequisite } from '../deciding/rule';
import { at, Path } from '../problems/flag-error';
import { warnOfOpenFlag } from './open-flag';
import { LIFECYCLE } from './lifecycle';
import { Reading } from './reading';
import { readRule, RuleScope } from './rule-definition';
import { Segments } from './segments';
import {
  asList,
  asMap,
  asSwitch,
  asText,
  field,
  Fields,
  findBlock,
  findNames,
  frozenCopy,
  isObject,
  lookUp,
  withFields,
} from './shapes';

declare const ngDevMode: unknown;

const BLOCK_FIELDS = [
  'enabled',
  'default',
  'variants',
  'rules',
  'requires',
  'salt',
  'description',
  'owner',
  'kind',
  'createdAt',
  'removeBy',
  'deprecated',
  'serverOnly',
];
const FLAG_FIELDS = /* @__PURE__ */ BLOCK_FIELDS.concat('environments');
const NO_VARIANTS: ReadonlyMap<string, unknown> = /* @__PURE__ */ new Map();

/** Reads a field of the definition, or of the environment's block if that names it. */
type ReadField = <T>(name: string, read: (value: unknown) => T) => T | undefined;

/** Defines the flag that `definition` describes, for the environment being read. */
export function readDefinition(
  reading: Reading,
  key: string,
  path: Path,
  definition: Fields,
  segments: Segments,
): void {
  const { environments } = definition;
  const blockNames = isObject(environments) ? findNames(environments, reading.environment) : [];
  const blocks = blockNames.map((name) => (environments as Fields)[name]);
  const [block] = blocks;
  const merged = isObject(block) ? { ...definition, ...block } : definition;
  // More than one block is an error, and the kill switch of any of them holds.
  const isKilled = isSwitchedOff(merged) || blocks.some(isSwitchedOff);
  const read: ReadField = (name, readValue) =>
    isObject(block) && name in block
      ? at('environments', block, () =>
          at(blockNames[0], block, () => field(block, name, readValue)),
        )
      : field(definition, name, readValue);

  function build(): Flag {
    const info = readInfo(reading, key, path, merged, read);
    // What a killed flag keeps if an error follows.
    const keep = (otherwise: Evaluation): unknown =>
      isKilled && reading.entries.set(key, { flag: { otherwise, info }, path });
    keep(switchedOff());
    const variants = read('variants', (written) => asMap(written, frozenCopy));
    if (variants) info['variants'] = variants;
    const hasRules = !!(merged['rules'] as unknown[] | undefined)?.length;
    const reason = hasRules ? 'DEFAULT' : 'STATIC';
    const otherwise =
      read('default', (written) =>
        variants
          ? result(lookUp(variants, 'variant', asText(written)), reason, written as string)
          : result(frozenCopy(written), reason),
      ) ?? result(!hasRules, reason);
    const disabled = whenDisabled(otherwise);
    keep(disabled);

    withFields(definition, FLAG_FIELDS);
    field(definition, 'environments', (written) => {
      asMap(written, (each) => withFields(each, BLOCK_FIELDS));
      findBlock(written as Fields, reading.environment);
    });
    read('enabled', asSwitch);
    const requires = read('requires', (keys) => asList(keys, (each) => prerequisite(asText(each))));
    const salt = read('salt', asText) ?? key;
    const scope: RuleScope = {
      reading,
      segments,
      salt,
      variants: variants ?? NO_VARIANTS,
      schedules: [],
      values: [otherwise.value],
    };
    const rules = read('rules', (list) =>
      asList(list, (rule, index) => readRule(rule, index, scope)),
    );
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfOpenFlag(reading, key, path, merged);
    return {
      otherwise: isKilled ? disabled : otherwise,
      rules: hasRules && !isKilled ? rules : undefined,
      requires: requires?.length ? requires : undefined,
      disabled,
      schedules: scope.schedules.length && !isKilled ? scope.schedules : undefined,
      values: scope.values,
      info,
    };
  }

  reading.define(key, path, build, isKilled);
}

/** A boolean flag is false, and any other has its default. */
function whenDisabled({ value, variant }: Evaluation): Evaluation {
  return value === true ? result(false, 'DISABLED') : result(value, 'DISABLED', variant);
}

/** A mistake here is only a warning, because these fields never change a value. */
function readInfo(
  reading: Reading,
  key: string,
  path: Path,
  merged: Fields,
  read: ReadField,
): Record<string, unknown> {
  const info: Record<string, unknown> = {};
  for (const name in merged) {
    if (!Object.hasOwn(LIFECYCLE, name)) continue;
    const value = reading.attempt(
      'warning',
      path,
      () => read<unknown>(name, LIFECYCLE[name as keyof FlagInfo]!),
      key,
    );
    if (value !== undefined) info[name] = value;
  }
  // An unreadable `serverOnly` must not publish the flag.
  if (merged['serverOnly'] !== undefined) info['serverOnly'] ??= true;
  return info;
}
