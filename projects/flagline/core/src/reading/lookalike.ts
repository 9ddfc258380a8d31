import { PROBABLE_MISTAKE } from '../problems/codes';
import { FlagError, Path, quote } from '../problems/flag-error';
import { nearest } from '../problems/nearest';
import { Reading } from './reading';
import { Fields, isObject } from './shapes';

const EXPRESSION = /[!=]==|\bgetBucket\(|\b(user|context)\.\w+( ?[<>=!&|]|\.\w+\()/;
const DEFINITION_FIELDS = ['variants', 'requires', 'environments', 'rollout', 'enabledFor'];

/** Points out a plain value or a group that was probably meant to be more than that. */
export function warnOfLookalike(reading: Reading, key: string, path: Path, written: unknown): void {
  const cause = isObject(written) ? doubtAboutGroup(key, written) : doubtAboutValue(written);
  if (cause) reading.report('warning', path, new FlagError(PROBABLE_MISTAKE, cause), key);
}

function doubtAboutValue(value: unknown): string | undefined {
  return typeof value === 'string' && EXPRESSION.test(value)
    ? 'this text looks like an expression, which only the format expressions would run'
    : undefined;
}

function doubtAboutGroup(key: string, group: Fields): string | undefined {
  if (key === 'flags' || key === 'environments')
    return 'this is read as a group, since the file has other fields and no "version": 1';
  if (DEFINITION_FIELDS.some((name) => name in group))
    return 'this is read as a group, since a definition needs "enabled" or "rules"';
  const slip = nearest('enabled', Object.keys(group), 2);
  return slip && `this is read as a group, since it has ${quote(slip)} and not "enabled"`;
}
