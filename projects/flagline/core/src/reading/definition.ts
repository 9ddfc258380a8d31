import { Evaluation, isSwitchedOff, result } from '../deciding/evaluation';
import { Flag, switchedOff } from '../deciding/flag';
import { prerequisite } from '../deciding/rule';
import { at, Path } from '../problems/flag-error';
import { BLOCK_FIELDS, FLAG_FIELDS } from './field-names';
import { warnOfOpenFlag } from './open-flag';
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
  ReadField,
  withFields,
} from './shapes';

declare const ngDevMode: unknown;

const NO_VARIANTS: ReadonlyMap<string, unknown> = /* @__PURE__ */ new Map();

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
    // The panel shows a description even in a released app.
    const info: Record<string, unknown> = reading.readInfo?.(reading, key, path, merged, read) ?? {
      description: merged['description'],
    };
    // What a killed flag keeps if an error follows.
    const keepIfKilled = (otherwise: Evaluation): void => {
      if (isKilled) reading.entries.set(key, { otherwise, info });
    };
    keepIfKilled(switchedOff());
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
    keepIfKilled(disabled);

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
      values: scope.values.slice(),
      info,
    };
  }

  reading.define(key, path, build, isKilled);
}

/** A boolean flag is false, and any other has its default. */
function whenDisabled({ value, variant }: Evaluation): Evaluation {
  return value === true ? result(false, 'DISABLED') : result(value, 'DISABLED', variant);
}
