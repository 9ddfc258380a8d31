import { Fields, isObject, keysAsWritten } from 'ngx-flagline/internal/core';
import { objectOf } from '../definitions/members';
import { memoryByEnvironment } from '../definitions/memory';
import { settingsIn } from '../definitions/settings';
import { WrittenRule } from '../definitions/written';
import { layoutOf } from '../editing/layout';
import { FlagFile } from '../opening/flag-file';
import { readData } from '../opening/read-again';
import { Split } from './experiment';
import { ownDocument } from './own-document';

/** A rule that has a split, with the salt that holds for it. */
type SplitRule = WrittenRule & Required<Pick<WrittenRule, 'split' | 'salt'>>;

const splitsIn = memoryByEnvironment<{ key: string; split: Split | undefined }>();

/** Undefined if the flag has no split in that environment, or one that the reader refuses. */
export function splitOf(file: FlagFile, environment: string, key: string): Split | undefined {
  const definition = definitionOf(file, environment, key);
  if (!isObject(definition)) return undefined;
  const memory = splitsIn(environment.toLowerCase());
  // The key is the salt, unless the flag has its own.
  if (memory.get(definition)?.key !== key)
    memory.set(definition, { key, split: readSplit(settingsIn(definition, environment), key) });
  return memory.get(definition)!.split;
}

/** A flag as written. Undefined if there is none, or the format is not Flagline's own. */
export function definitionOf(file: FlagFile, environment: string, key: string): unknown {
  return layoutOf(ownDocument(file), environment)?.flags.get(key)?.definition;
}

function readSplit(settings: Fields, key: string): Split | undefined {
  const { rules: written, variants, salt = key } = settings;
  if (!Array.isArray(written) || !written.every(isObject)) return undefined;
  if (!written.some((rule) => rule['split'] !== undefined)) return undefined;
  const rules = written.map((rule) => ({ salt, ...rule }) as WrittenRule);
  const splits = rules.filter(isSplit);

  const [first] = splits;

  // Each split becomes a flag with no other condition, so that the reader itself buckets an id.
  const alone = splits.map(
    ({ rollout, salt, split }, index) =>
      [`${index}`, { variants, rules: [{ rollout, salt, split }] }] as const,
  );
  const flags = readData({ version: 1, flags: objectOf(alone) }, 'production');
  const isRefused =
    flags.problems.some(({ severity }) => severity === 'error') ||
    splits.some(({ by = '' }) => typeof by !== 'string');
  if (isRefused) return undefined;

  const onSameId = flags.keys.filter((_, index) => splits[index].by === first.by);
  return {
    signature: [...new Set(splits.map(signatureOf))].join(),
    weights: new Map(sharesOf(first)),
    by: first.by,
    flaw: findFlaw(rules, first),
    couldGive: (visitorId, variant, now) =>
      onSameId.some((name) => flags.evaluate(name, { visitorId }, now).variant === variant),
  };
}

function isSplit(rule: WrittenRule): rule is SplitRule {
  return rule.split !== undefined;
}

function sharesOf({ split }: SplitRule): [variant: string, percent: number][] {
  return keysAsWritten(split).map((variant) => [variant, split[variant]]);
}

function signatureOf(rule: SplitRule): string {
  return JSON.stringify([sharesOf(rule), rule.salt, rule.by]);
}

function findFlaw(rules: readonly WrittenRule[], first: SplitRule): string | undefined {
  const main = `rules[${rules.indexOf(first)}]`;
  const other = rules.findIndex(
    (rule) => isSplit(rule) && signatureOf(rule) !== signatureOf(first),
  );
  if (other >= 0)
    return `rules[${other}] splits with other weights, another salt or another "by" than ${main}, so the variants are not given to like people. Make the two splits the same.`;
  const rollout = rules.findIndex((rule) => !isSplit(rule) && rule.rollout !== undefined);
  if (rollout >= 0)
    return `rules[${rollout}] is a rollout with no split, and its exposures cannot be told from those of ${main}. Remove its "rollout", or give it the same split.`;
  return undefined;
}
