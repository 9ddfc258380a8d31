import { DUPLICATE, UNKNOWN_VERSION } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { Fields, isObject } from './shapes';
import { keysAsWritten } from './written-keys';

/** True when `name` holds the file's flags, and is not a group among other flags. */
export function isWrapper(document: Fields, name: string): boolean {
  if (!isObject(document[name])) return false;
  const keys = keysAsWritten(document);
  const { version } = document;
  const isAlone = keys.every((key) => key === name || key === '$schema' || key === 'segments');
  // Read as groups, segments would be values, and their expressions public.
  const hasSegments = name === 'flags' && isObject(document['segments']);
  if (!isAlone && !hasSegments && version === undefined) return false;
  if (keys.indexOf(name) !== keys.lastIndexOf(name)) fail(DUPLICATE, `duplicate key "${name}"`);
  if (version !== undefined && version !== 1 && version !== '1')
    fail(UNKNOWN_VERSION, VERBOSE ? `unknown version ${quote(version)}` : 'unknown version');
  return true;
}
