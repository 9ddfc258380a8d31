import { EMPTY_FILE, SYNTAX, WEB_PAGE } from '../problems/codes';
import { Cause, fail, FlagError, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { checkDepth } from './limits';
import { addMember } from './written-keys';

/* eslint-disable no-control-regex -- JSON is defined in terms of control characters. */
const BLANK_OR_COMMENT = /[\s\0-\x1f]+|\/\/.*|\/\*[^]*?\*\//y;
const UNESCAPED_TEXT = /[^"\\\0-\x1f]*/y;
/* eslint-enable no-control-regex */
const ESCAPE = /["\\/bfnrt]|u[\dA-Fa-f]{4}/y;
const LITERAL = /true|false|null|-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?/iy;

/** Parses JSON with comments and trailing commas. Errors carry a line and column. */
export function parseJson(text: string): unknown {
  let index = 0;

  function expected(what: Cause): never {
    const found = VERBOSE && (index < text.length ? quote(text[index]) : 'the end');
    return fail(SYNTAX, VERBOSE ? `expected ${what} but found ${found}` : 'this is not JSON');
  }

  /** Moves past `pattern`, if it comes next. */
  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = index;
    const isFound = pattern.test(text);
    if (isFound) index = pattern.lastIndex;
    return isFound;
  }

  /** Moves to the next character that means something, and gives it. */
  function peek(): string | undefined {
    while (mayBeBlank(text[index])) if (!skip(BLANK_OR_COMMENT)) break;
    return text[index];
  }

  /** Moves past `punctuation`, if it is the next thing that means something. */
  function accept(punctuation: string): boolean {
    const isFound = peek() === punctuation;
    if (isFound) index++;
    return isFound;
  }

  function readString(): string {
    const start = index;
    let hasEscape = false;
    index++;
    skip(UNESCAPED_TEXT);
    while (text[index] === '\\') {
      hasEscape = true;
      index++;
      if (!skip(ESCAPE)) expected(VERBOSE && 'an escape after \\');
      skip(UNESCAPED_TEXT);
    }
    if (text[index] !== '"') expected(VERBOSE && 'a closing quote');
    index++;
    return hasEscape ? JSON.parse(text.slice(start, index)) : text.slice(start + 1, index - 1);
  }

  function readLiteral(): unknown {
    const start = index;
    if (!skip(LITERAL)) expected(VERBOSE && 'a value');
    return JSON.parse(text.slice(start, index).toLowerCase());
  }

  /** Reads from an opening bracket to its `close`. */
  function readItems(close: string, depth: number, readItem: () => void): void {
    checkDepth(depth);
    index++;
    while (!accept(close)) {
      readItem();
      if (!accept(',') && peek() !== close) expected(VERBOSE && `"," or "${close}"`);
    }
  }

  function readList(depth: number): unknown[] {
    const list: unknown[] = [];
    readItems(']', depth, () => list.push(readValue(depth)));
    // A list that was pushed to has room to spare, which adds up in a large file.
    return list.slice();
  }

  function readObject(depth: number): object {
    const object = {};
    readItems('}', depth, () => {
      if (peek() !== '"') expected(VERBOSE && 'a name in double quotes');
      const key = readString();
      if (!accept(':')) expected(VERBOSE && '":"');
      addMember(object, key, readValue(depth));
    });
    return object;
  }

  function readValue(depth: number): unknown {
    const first = peek();
    if (first === '"') return readString();
    if (first === '[') return readList(depth + 1);
    return first === '{' ? readObject(depth + 1) : readLiteral();
  }

  if (!peek()) fail(EMPTY_FILE, 'the file is empty');
  if (peek() === '<') fail(WEB_PAGE, 'this is an HTML page, not a flag file');
  try {
    const value = readValue(0);
    return peek() ? expected(VERBOSE && 'the end') : value;
  } catch (error) {
    throw withPosition(error as FlagError, text.slice(0, index));
  }
}

/** Spares most characters a try of the pattern, which is the slowest step of parsing. */
function mayBeBlank(character: string): boolean {
  return character <= ' ' || character === '/' || character > '~';
}

function withPosition(error: FlagError, textBefore: string): FlagError {
  const lines = textBefore.split(/\r\n?|\n/);
  error.line = lines.length;
  error.column = lines[lines.length - 1].length + 1;
  error.message = `line ${error.line}, column ${error.column}: ${error.message}`;
  return error;
}
