import { Path } from 'ngx-flagline/internal/core';

/** A number that reading changes. */
interface RoundedNumber {
  readonly path: Path;
  /** What happened to it, and what to do. */
  readonly cause: string;
}

/** Other languages print a double with up to this many digits, and mean the same double. */
const DIGITS_OF_A_DOUBLE = 17;

/** Finds a number that is long or has an exponent, and so may be rounded. */
const SUSPECT = /(?<![\w.])(?=[\d.]{16}|[\d.]+e)\d+(?:\.\d+)?(?:e[+-]?\d+)?/gi;

/** The numbers in `data` that are not what its JSON or YAML `text` says. */
export function roundedNumbers(text: string, data: unknown): RoundedNumber[] {
  const rounded = new Set(text.match(SUSPECT)?.filter(isRounded).map(Number));
  const found: RoundedNumber[] = [];
  function visit(value: unknown, path: Path): void {
    if (typeof value === 'number' && rounded.has(Math.abs(value))) {
      const cause = `this number cannot be held exactly, and is read as ${value}. Put it in quotes, or write a shorter one.`;
      found.push({ path, cause });
    } else if (Array.isArray(value)) {
      value.forEach((item, index) => visit(item, [...path, index]));
    } else if (typeof value === 'object' && value !== null) {
      for (const [name, item] of Object.entries(value)) visit(item, [...path, name]);
    }
  }
  if (rounded.size) visit(data, []);
  return found;
}

function isRounded(written: string): boolean {
  const read = Number(written);
  const digits = significantDigits(written);
  if (digits === significantDigits(`${read}`)) return false;
  return read === 0 || read > Number.MAX_SAFE_INTEGER || digits.length > DIGITS_OF_A_DOUBLE;
}

function significantDigits(number: string): string {
  const digits = number.replace(/e.*|\./gi, '');
  return /[1-9](?:\d*[1-9])?/.exec(digits)?.[0] ?? '';
}

/** Valid JSON with each integer that is too large for a double in quotes, as a context holds it. */
export function quoteLargeIntegers(json: string): string {
  if (!/\d{16}/.test(json)) return json;
  const textCommentOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[^]*?\*\/|-?\d[\d.eE+-]*/g;
  return json.replace(textCommentOrNumber, (piece) =>
    /^-?\d+$/.test(piece) && !Number.isSafeInteger(Number(piece)) ? `"${piece}"` : piece,
  );
}
