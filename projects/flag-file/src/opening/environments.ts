import {
  FormatName,
  isObject,
  isSameEnvironment,
  nearest,
  quote,
  Reading,
} from 'ngx-flagline/internal/core';
import { FORMATS } from 'ngx-flagline/internal/formats';

const NONE: readonly string[] = [];
const SHORTEST_SLIP = 4;
const LONG_WORD = 6;

/** Most of a large file's objects outlive an edit, and need not be searched again. */
const searched = new WeakMap<object, readonly string[]>();

/** The environments that a document names, in lower case. */
export function environmentsIn(data: unknown, format: FormatName): readonly string[] {
  if (!takesShortNames(format)) return blockNames(data);
  const reading = new Reading(data, 'production');
  try {
    FORMATS[format].ɵread(reading);
  } catch {
    // The same error comes when the file is read.
  }
  return [...reading.environments].map((name) => name.toLowerCase());
}

export function environmentsInText(text: string, format: FormatName): string[] {
  const headings = format === 'checklist' ? [...text.matchAll(/^ {0,3}###[ \t](.*)/gm)] : [];
  return headings
    .map(([, title]) => title.trim().toLowerCase())
    .filter((title) => title !== 'conditions');
}

/**
 * Why `name` is probably a slip for a `known` environment, if it is. Any other new name is an
 * environment that has the shared settings.
 */
export function whyNearMiss(
  name: string,
  known: readonly string[],
  format: FormatName = 'native',
): string | undefined {
  const given = name.toLowerCase();
  const names = [...new Set(known.map((each) => each.toLowerCase()))];
  if (names.includes(given)) return undefined;
  const same = names.find((each) => isSameEnvironment(given, each));
  if (same && takesShortNames(format)) return undefined;
  const meant =
    same ??
    names.find((each) => isCutShort(given, each)) ??
    [...names, 'production'].find((each) => isMisspelt(given, each));
  if (meant === undefined) return undefined;
  const listed = [...new Set([meant, ...names])].slice(0, 20).map(quote).join(', ');
  return `There is no environment ${quote(name)}. Did you mean ${quote(meant)}? The known ones are ${listed}.`;
}

/** These readers take `prod` for `production`. */
function takesShortNames(format: FormatName): boolean {
  return format === 'byEnvironment' || format === 'microsoft';
}

function isCutShort(given: string, known: string): boolean {
  return given.length > 2 && known.startsWith(given) && /^[a-z]+$/.test(known.slice(given.length));
}

/** `staging2` and `prod-us` are other environments than `staging` and `prod-eu`. */
function isMisspelt(given: string, known: string): boolean {
  const [words, knownWords] = [given, known].map((name) => name.match(/\d+|\p{L}+/gu) ?? []);
  const isAlike = (word: string, other: string): boolean =>
    word === other ||
    (other.length >= SHORTEST_SLIP &&
      !/\d/.test(other) &&
      !!nearest(word, [other], other.length >= LONG_WORD ? 2 : 1));
  return (
    given !== known &&
    words.length > 0 &&
    words.length === knownWords.length &&
    words.every((word, index) => isAlike(word, knownWords[index]))
  );
}

function blockNames(data: unknown): readonly string[] {
  if (!isObject(data)) return NONE;
  let names = searched.get(data);
  if (names) return names;
  const found = new Set<string>();
  for (const name of Object.keys(data)) {
    const value = data[name];
    if (name === 'environments' && isObject(value))
      Object.keys(value).forEach((each) => found.add(each.toLowerCase()));
    if (name !== 'default' && name !== 'variants')
      blockNames(value).forEach((each) => found.add(each));
  }
  searched.set(data, (names = found.size ? [...found] : NONE));
  return names;
}
