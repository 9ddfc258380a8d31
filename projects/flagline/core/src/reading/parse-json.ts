import { isSwitchedOff } from '../deciding/evaluation';
import { EMPTY_FILE, SYNTAX, WEB_PAGE } from '../problems/codes';
import { Cause, fail, FlagError, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { checkDepth } from './limits';

const WRITTEN_KEYS = Symbol();

type Parsed = Record<string, unknown> & { [WRITTEN_KEYS]?: string[] };

/** An object's keys as the file had them: repeats kept, and "2" before "1" if written so. */
export function keysAsWritten(object: object): string[] {
  return (object as Parsed)[WRITTEN_KEYS] ?? Object.keys(object);
}

/** Visits each of an object's `keys` once, in the order written, however often the file repeats it. */
export function forEachKey(
  object: object,
  keys: readonly string[],
  visit: (key: string, isRepeated: boolean) => void,
): void {
  if (!(WRITTEN_KEYS in object)) return keys.forEach((key) => visit(key, false));
  const repeats = new Map<string, boolean>();
  for (const key of keys) repeats.set(key, repeats.has(key));
  repeats.forEach((isRepeated, key) => visit(key, isRepeated));
}

/** Parses JSON with comments and trailing commas. Errors carry a line and column. */
export function parseJson(text: string): unknown {
  const blank = /\s|\/\/.*|\/\*[^]*?\*\//y;
  const literal = /true|false|null|-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?/iy;
  let index = 0;

  function expected(what: Cause): never {
    const found = VERBOSE && (index < text.length ? quote(text[index]) : 'the end');
    return fail(SYNTAX, VERBOSE ? `expected ${what} but found ${found}` : 'this is not JSON');
  }

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = index;
    return pattern.test(text) ? text.slice(index, (index = pattern.lastIndex)) : undefined;
  }

  /** Moves to the next character that means something, and gives it. */
  function peek(): string | undefined {
    for (;;) {
      const code = text.charCodeAt(index);
      if (code <= 32) index++;
      else if ((code !== 47 && code < 127) || !take(blank)) return text[index];
    }
  }

  function readString(): string {
    const start = index++;
    let hasEscape = false;
    for (let code; (code = text.charCodeAt(index)) !== 34; index++) {
      if (!(code > 31)) expected(VERBOSE && 'a closing quote');
      if (code === 92) {
        hasEscape = true;
        if (!/^(["\\/bfnrt]|u[\dA-Fa-f]{4})/.test(text.slice(++index, index + 5))) {
          expected(VERBOSE && 'an escape after \\');
        }
      }
    }
    return hasEscape ? JSON.parse(text.slice(start, ++index)) : text.slice(start + 1, index++);
  }

  function readMember(object: Parsed, depth: number): void {
    if (peek() !== '"') expected(VERBOSE && 'a name in double quotes');
    const key = readString();
    if (peek() !== ':') expected(VERBOSE && '":"');
    index++;
    const value = readValue(depth);
    if (!object[WRITTEN_KEYS] && (key.charCodeAt(0) < 58 || Object.hasOwn(object, key))) {
      Object.defineProperty(object, WRITTEN_KEYS, { value: Object.keys(object) });
    }
    // A repeated key never overrules a kill switch.
    if (object[WRITTEN_KEYS]?.push(key) && isSwitchedOff(key === 'enabled' ? object : object[key]))
      return;
    if (key !== '__proto__') object[key] = value;
    else Object.defineProperty(object, key, { value, enumerable: true, configurable: true });
  }

  function readValue(depth: number): unknown {
    const first = peek();
    if (first === '"') return readString();
    if (first !== '{' && first !== '[') {
      return JSON.parse((take(literal) ?? expected(VERBOSE && 'a value')).toLowerCase());
    }
    checkDepth(++depth);
    const [container, close]: [unknown[] | Parsed, string] = first === '[' ? [[], ']'] : [{}, '}'];
    for (index++; peek() !== close;) {
      if (Array.isArray(container)) container.push(readValue(depth));
      else readMember(container, depth);
      const next = peek();
      if (next === ',') index++;
      else if (next !== close) expected(VERBOSE && `"," or "${close}"`);
    }
    index++;
    return container;
  }

  if (!peek()) fail(EMPTY_FILE, 'the file is empty');
  if (peek() === '<') fail(WEB_PAGE, 'this is an HTML page, not a flag file');
  try {
    const value = readValue(0);
    return peek() ? expected(VERBOSE && 'the end') : value;
  } catch (thrown) {
    const error = thrown as FlagError;
    const lines = text.slice(0, index).split(/\r\n?|\n/);
    error.line = lines.length;
    error.column = lines.pop()!.length + 1;
    error.message = `line ${error.line}, column ${error.column}: ${error.message}`;
    throw error;
  }
}
