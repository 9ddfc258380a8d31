import {
  fail,
  FlagError,
  isAzureList,
  isObject,
  keysAsWritten,
  NOT_FLAGS,
  quote,
  Reading,
  UNKNOWN_FIELD,
  WRONG_VALUE,
} from 'ngx-flagline/internal/core';
import { readKeyValues } from './key-values';
import { Setting } from './setting';
import { Definition } from './written-flag';

export interface Definitions {
  readonly schema1: Definition[];
  readonly schema2: Definition[];
}

const SECTION = /^feature[_-]?management$/i;
// .NET's short form, common in user secrets.
const ONE_FLAG = /^FeatureManagement:([^:]+)$/i;

/** The flags of both schemas, in the order written. */
export function findDefinitions(reading: Reading): Definitions {
  const document = reading.document();
  const list = isObject(document) ? document['items'] : document;
  if (isAzureList(list))
    return {
      schema1: [],
      schema2: readKeyValues(reading, list, list === document ? [] : ['items']),
    };
  const names = isObject(document) ? Object.keys(document) : [];
  const ours = names.filter((name) => SECTION.test(name.split(':', 1)[0]));
  if (!isObject(document) || (names.length && !ours.length)) {
    fail(NOT_FLAGS, 'the file has no "feature_management" or "FeatureManagement" section');
  }
  const found: Definitions = { schema1: [], schema2: [] };
  for (const name of ours) {
    const value = document[name];
    const key = ONE_FLAG.exec(name)?.[1];
    if (key) found.schema1.push({ key, path: [name], value });
    else if (SECTION.test(name)) readSection(reading, name, value, found);
    else
      reading.report(
        'error',
        [name],
        new FlagError(WRONG_VALUE, 'must be written as nested objects'),
      );
  }
  return found;
}

function readSection(reading: Reading, name: string, section: unknown, found: Definitions): void {
  if (section == null) return;
  if (!isObject(section)) fail(WRONG_VALUE, `${quote(name)} must be an object`);
  const isSchema2 = name.includes('_');
  for (const key of keysAsWritten(section)) {
    const path = [name, key];
    const value = section[key];
    if (/^feature_?flags$/i.test(key) && (isSchema2 || Array.isArray(value))) {
      readList(reading, path, value, found.schema2);
    } else if (isSchema2 && !isSchema1Flag(value)) {
      const cause = `unknown field ${quote(key)} is ignored`;
      reading.report('warning', path, new FlagError(UNKNOWN_FIELD, cause, key, ['feature_flags']));
    } else {
      found.schema1.push({ key, path, value });
    }
  }
}

/** Azure's exports can write schema 1 in snake case, under schema 2's name. */
function isSchema1Flag(value: unknown): boolean {
  return typeof value === 'boolean' || (isObject(value) && 'enabled_for' in value);
}

function readList(reading: Reading, listPath: string[], list: unknown, found: Definition[]): void {
  if (list == null) return;
  if (typeof list !== 'object') fail(WRONG_VALUE, `${quote(listPath[1])} must be a list`);
  const warn = (warning: FlagError): void => reading.report('warning', listPath, warning);
  for (const item of new Setting(list, warn).items()) {
    try {
      const key = item.get('id').text() ?? item.get('id').mustBe("the flag's name");
      found.push({ key, path: [...listPath, ...item.path], value: item.value });
    } catch (error) {
      if (!(error instanceof FlagError)) throw error;
      reading.report('error', listPath, error);
    }
  }
}
