import {
  environmentsOf,
  fail,
  Fields,
  FlagError,
  FlagFormat,
  findList,
  hasEnvironmentBlocks,
  isObject,
  isSharedBlock,
  keysAsWritten,
  namesFor,
  NOT_FLAGS,
  quote,
  Reading,
  readNative,
  repeatedKey,
  UNLISTED_ENVIRONMENT,
  wayToRead,
} from 'ngx-flagline/internal/core';
import { defineEntries } from './define-entries';
import { Entry, listEntries, mapEntries } from './entries';
import { featureList, LIST } from './feature-list';
import { featureMap, MAP } from './feature-map';
import { inEnvironment, isListedIn } from './in-environment';

/** A hand-made file with a block for each environment, or whose flags name their environments. */
export const byEnvironment: FlagFormat = {
  ɵname: 'byEnvironment',
  ɵread(reading) {
    const document = reading.document();
    if (isObject(document) && isByBlock(document, reading.environment))
      readBlock(reading, document);
    else readEachFlag(reading, document);
  },
};

/** An environment with a name of the team's own shows only as the block that is being asked for. */
function isByBlock(document: Fields, environment: string): boolean {
  if (hasEnvironmentBlocks(document)) return true;
  return isObject(document[environment]) && wayToRead(document)?.format !== 'byEnvironment';
}

function readBlock(reading: Reading, blocks: Fields): void {
  const names = keysAsWritten(blocks).filter((name) => typeof blocks[name] === 'object');
  const shared = names.find(isSharedBlock);
  names.filter((name) => name !== shared).forEach((name) => reading.environments.add(name));
  const [own, twin] = namesFor(reading.environment, names);
  if (twin !== undefined) throw repeatedKey(twin);
  if (own === undefined) warnOfUnlisted(reading);
  const name = own ?? shared;
  if (name === undefined) return;
  reading.enter([name], overlay(shared === undefined ? undefined : blocks[shared], blocks[name]));

  const way = wayToRead(reading.document());
  for (const step of way?.path ?? []) reading.enter([step], (reading.document() as Fields)[step]);
  if (way?.format === 'featureList') featureList.ɵread(reading);
  else if (way?.format === 'featureMap') featureMap.ɵread(reading);
  else readNative(reading);
}

/** Field by field, so that a block which only sets a switch keeps the shared limits. */
function overlay(shared: unknown, own: unknown): unknown {
  if (!isObject(shared) || !isObject(own) || shared === own) return own ?? shared ?? {};
  const names = new Set([...Object.keys(shared), ...Object.keys(own)]);
  const member = (block: Fields, name: string): unknown =>
    Object.hasOwn(block, name) ? block[name] : undefined;
  return Object.fromEntries(
    [...names].map((name) => {
      const [under, over] = [member(shared, name), member(own, name)];
      return [name, isObject(over) ? overlay(under, over) : over === undefined ? under : over];
    }),
  );
}

function readEachFlag(reading: Reading, document: unknown): void {
  const { environment } = reading;
  const isList = !!findList(document) && !someNamesEnvironments(document, environment);
  if (!isList && !isObject(document)) fail(NOT_FLAGS, 'flags must be an object or an array');
  const entries = isList ? listEntries(reading) : mapEntries(reading);
  let hasMaps = false;
  for (const { written } of entries) {
    const named = (isObject(written) && environmentsOf(written, environment)?.written) || [];
    hasMaps ||= !Array.isArray(named);
    for (const name of Array.isArray(named) ? named : Object.keys(named))
      if (typeof name === 'string' && !isSharedBlock(name)) reading.environments.add(name.trim());
  }
  defineEntries(reading, rowsFor(environment, entries), isList ? LIST : MAP, (written, warn) =>
    inEnvironment(written, environment, warn),
  );
  if (hasMaps && !namesFor(environment, [...reading.environments]).length) warnOfUnlisted(reading);
}

function someNamesEnvironments(document: unknown, environment: string): boolean {
  return (
    isObject(document) &&
    Object.values(document).some((flag) => isObject(flag) && environmentsOf(flag, environment))
  );
}

/** A table may have a row for each flag and environment. Where none applies, one stays, to be off. */
function rowsFor(environment: string, entries: readonly Entry[]): Entry[] {
  const applies = ({ written }: Entry): boolean => {
    const named = isObject(written) && environmentsOf(written, environment)?.written;
    return !Array.isArray(named) || isListedIn(environment, named);
  };
  const covered = new Set(entries.filter(applies).map(({ key }) => key));
  return entries.filter((entry) => {
    if (applies(entry)) return true;
    const isFirst = !covered.has(entry.key);
    covered.add(entry.key);
    return isFirst;
  });
}

function warnOfUnlisted(reading: Reading): void {
  const { environment, environments } = reading;
  const cause = `${quote(environment)} is not among the file's environments`;
  reading.report(
    'warning',
    [],
    new FlagError(UNLISTED_ENVIRONMENT, cause, environment, environments),
  );
}
