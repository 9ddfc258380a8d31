import { fixedFlag } from '../deciding/flag';
import { formatOfText } from '../detection/detect-format';
import { findWay } from '../detection/hint';
import { isForeign, otherEngine } from '../detection/outlines';
import {
  FOREIGN_FORMAT,
  NOT_FLAGS,
  OTHER_ENGINE,
  UNLISTED_ENVIRONMENT,
  WRONG_VALUE,
} from '../problems/codes';
import { fail, FlagError, Path, repeatedKey } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { Reading } from './reading';
import {
  asList,
  asObject,
  asText,
  field,
  Fields,
  findBlock,
  frozenCopy,
  isObject,
  withFields,
} from './shapes';
import { DefineFlag, readValueMap } from './value-map';
import { isWrapper } from './wrapper';
import { forEachKey, keysAsWritten } from './written-keys';

/** Gives the way to read a file's definitions, which may refer to its `segments` field. */
export type DefinitionReader = (reading: Reading, segments?: unknown) => DefineFlag;

/** Finds the flags in a file of Flagline's own. It reads plain values, and passes definitions on. */
export function readOutline(reading: Reading, definitions: DefinitionReader): void {
  const document = parseOwnFormat(reading);
  if (isObject(document) && isWrapper(document, 'flags')) {
    if (VERBOSE) warnOfOtherFields(reading, document, ['segments', 'flags']);
    readFullForm(reading, document['flags'] as Fields, definitions(reading, document['segments']));
  } else if (isObject(document) && isWrapper(document, 'environments')) {
    if (VERBOSE) warnOfOtherFields(reading, document, ['environments']);
    readEnvironments(reading, document['environments'] as Fields, definitions(reading));
  } else {
    readSimple(reading, document, [], definitions(reading));
  }
}

function parseOwnFormat(reading: Reading): unknown {
  const document = VERBOSE ? parseOrNameFormat(reading) : reading.document();
  const engine = otherEngine(document);
  if (engine)
    fail(OTHER_ENGINE, `this file has rules for ${engine}, which Flagline cannot run`, engine);
  if (isForeign(document, isObject(document) ? reading.keysOf(document) : []))
    refuseForeign(reading);
  return document;
}

/** Text that is no JSON is refused in any case, so this only betters the message. */
function parseOrNameFormat(reading: Reading): unknown {
  try {
    return reading.document();
  } catch (error) {
    if (formatOfText(reading.text!)) refuseForeign(reading);
    throw error;
  }
}

function refuseForeign(reading: Reading): never {
  const format = VERBOSE && findWay(reading)?.format;
  const isKnown = format && format !== 'native';
  const cause = isKnown ? `needs the format ${format}` : "is not in Flagline's own format";
  return fail(FOREIGN_FORMAT, `this file ${cause}`);
}

function warnOfOtherFields(reading: Reading, document: Fields, fields: readonly string[]): void {
  const known = ['$schema', 'version', ...fields, 'archived', 'experiments'];
  reading.attempt('warning', [], () => withFields(document, known));
  // These two are for the commands and the server, and change no value.
  reading.attempt('warning', [], () => field(document, 'archived', (keys) => asList(keys, asText)));
  reading.attempt('warning', [], () => field(document, 'experiments', asObject));
}

function readFullForm(reading: Reading, flags: Fields, defineFlag: DefineFlag): void {
  forEachKey(flags, keysAsWritten(flags), (key, isRepeated) => {
    const written = flags[key];
    const path = ['flags', key];
    if (isObject(written)) defineFlag(key, path, written);
    else if (written !== undefined) reading.define(key, path, () => fixedFlag(frozenCopy(written)));
    if (isRepeated) reading.reject(key, path, repeatedKey());
  });
}

function readEnvironments(reading: Reading, environments: Fields, defineFlag: DefineFlag): void {
  const name = findBlock(environments, reading.environment);
  if (name !== undefined)
    return readSimple(reading, environments[name], ['environments', name], defineFlag);
  const { environment } = reading;
  const cause = `"${environment}" is not listed, so it gets no flags`;
  const error = new FlagError(
    UNLISTED_ENVIRONMENT,
    cause,
    environment,
    VERBOSE && Object.keys(environments),
  );
  reading.report('warning', ['environments'], error);
}

function readSimple(reading: Reading, flags: unknown, path: Path, defineFlag: DefineFlag): void {
  if (isObject(flags)) readValueMap(reading, flags, path, defineFlag);
  else if (Array.isArray(flags)) readKeyList(reading, flags, path);
  else fail(NOT_FLAGS, 'flags must be an object or an array');
}

function readKeyList(reading: Reading, keys: readonly unknown[], path: Path): void {
  keys.forEach((key, index) => {
    if (typeof key !== 'string') {
      reading.report(
        'error',
        [...path, index],
        new FlagError(WRONG_VALUE, VERBOSE && "must be a flag's key"),
      );
    } else if (!reading.entries.has(key)) {
      reading.define(key, [...path, index], () => fixedFlag(true));
    }
  });
}
