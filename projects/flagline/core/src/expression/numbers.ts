import { parseDate } from '../reading/date';

// In a context, a date and a number that is too large for JSON are both text. Here they count as
// numbers again. Everything else is left to JavaScript's own coercion, hence `any`.
/* eslint-disable @typescript-eslint/no-explicit-any, eqeqeq */

const ISO_DAY = /^\d{4}-\d\d-\d\d/;
/** A day, or what `toISOString` gives. All engines parse these alike, and faster than we can. */
const STANDARD_DATE = /^([+-]\d\d)?\d{4}-\d\d-\d\d(T[\d:]{8}\.\d{3}Z)?$/;
const LONG_INTEGER = /^-?\d{16,308}$/;
const HUGE_NUMBER = /^-?(\d(\.\d+)?e\+\d+|Infinity)$/;

/** The number that is written. An integer that a double would round is a bigint. */
export function exactNumber(text: string): number | bigint {
  return LONG_INTEGER.test(text) ? narrowed(BigInt(text)) : Number(text);
}

function narrowed(integer: bigint): number | bigint {
  return isLarge(Number(integer)) ? integer : Number(integer);
}

export function isLarge(value: unknown): boolean {
  return typeof value === 'number'
    ? Math.abs(value) > Number.MAX_SAFE_INTEGER
    : typeof value === 'bigint';
}

/** Epoch milliseconds for ISO date text, the number for a large one as text, or else the value. */
function asQuantity(value: any): any {
  if (typeof value !== 'string') return value;
  if (LONG_INTEGER.test(value) || HUGE_NUMBER.test(value)) {
    const number = exactNumber(value);
    return isLarge(number) ? number : value;
  }
  const time = timeOf(value);
  return Number.isNaN(time) ? value : time;
}

function timeOf(text: string): number {
  if (STANDARD_DATE.test(text)) return Date.parse(text);
  return ISO_DAY.test(text) ? parseDate(text) : NaN;
}

/** `===`, but a large number also equals its text. */
export function isSame(a: unknown, b: unknown): boolean {
  return isLarge(a) || isLarge(b) ? asQuantity(a) == asQuantity(b) : a === b;
}

/** `==`, without rounding a large number. */
export function isAlike(a: unknown, b: unknown): boolean {
  return isLarge(a) || isLarge(b) ? isSame(a, b) : a == b;
}

/** Negative, zero or positive; NaN if they have no order. Dates are ordered as times. */
export function order(a: unknown, b: unknown): number {
  const x = asQuantity(a);
  const y = asQuantity(b);
  if (isLarge(x) || isLarge(y)) return compare(toNumeric(x), toNumeric(y));
  // A date against other text, such as '2026-01', stays in the order of text.
  const isText = typeof a === 'string' && typeof b === 'string' && (x === a || y === b);
  return isText ? compare(a, b) : compare(x, y);
}

function compare(a: any, b: any): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a <= b ? 0 : NaN;
}

/** Arithmetic that takes a date as a time, and keeps a large integer exact. */
export function calculate(a: unknown, b: unknown, operate: (a: any, b: any) => any): unknown {
  const x = toNumeric(asQuantity(a));
  const y = toNumeric(asQuantity(b));
  const rounded = operate(Number(x), Number(y));
  const needsBigints =
    (typeof x === 'bigint' || typeof y === 'bigint') &&
    [Number(x), Number(y), rounded].every(Number.isInteger);
  return needsBigints ? narrowed(operate(BigInt(x), BigInt(y))) : rounded;
}

/** `+` joins text, unless both sides are numbers, however large. */
export function add(a: any, b: any): unknown {
  return isNumber(a) && isNumber(b) ? calculate(a, b, (x, y) => x + y) : a + b;
}

function isNumber(value: unknown): boolean {
  return typeof value === 'number' || isLarge(asQuantity(value));
}

export function divide(a: unknown, b: unknown): number {
  return Number(asQuantity(a)) / Number(asQuantity(b));
}

function toNumeric(value: unknown): number | bigint {
  return typeof value === 'bigint' ? value : Number(value);
}
