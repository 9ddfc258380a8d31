import { isObject, MAX_KEY_LENGTH, quote } from 'ngx-flagline/internal/core';
import { Conversion } from '../database/event-database';
import { resultText } from './result-text';

const MAX_NAME_LENGTH = 128;
const MAX_ID_LENGTH = 256;
const MAX_IDS = 16;
const MAX_NUMBERS = 20;
const MAX_SEQUENCE = 1e9;
const MAX_VALUE_DEPTH = 100;
// Sums of these are squared. PostgreSQL fails a query on an underflow as it does on an overflow.
const LARGEST_NUMBER = 1e20;
const SMALLEST_NUMBER = 1e-20;
const MAX_AHEAD = 3_600_000;

type Fields = Readonly<Record<string, unknown>>;

/** An event's ids by attribute, such as `user.id`. */
export type Ids = ReadonlyMap<string, string>;

export interface SentExposure {
  readonly type: 'exposure';
  readonly key: string;
  readonly ids: Ids;
  readonly time: number;
  readonly result: string;
  readonly isFromSplit: boolean;
}

export interface SentConversion extends Conversion {
  readonly type: 'conversion';
}

/** Why one event is refused. It is no `Error`, since a batch of stack traces would be costly. */
export class BadEvent {
  constructor(readonly cause: string) {}
}

export function refuse(cause: string): never {
  throw new BadEvent(cause);
}

/** Checks all that needs no flag file. Throws `BadEvent`. */
export function readEvent(
  event: unknown,
  oldest: number,
  now: number,
): SentExposure | SentConversion {
  if (!isObject(event)) refuse('An event must be an object with "type", "key" and "time".');
  const { type } = event;
  if (type !== 'exposure' && type !== 'conversion')
    refuse('"type" must be "exposure" or "conversion".');
  const key = readText(event['key'], '"key"', type === 'exposure' ? MAX_KEY_LENGTH : undefined);
  const time = readTime(event['time'], oldest, now);
  const ids = readIds(event);
  if (type === 'exposure')
    return {
      type,
      key,
      ids,
      time,
      result: readResult(event),
      isFromSplit: event['reason'] === 'SPLIT',
    };
  return {
    type,
    name: key,
    subjects: Array.from(ids, ([attribute, id]) => `${attribute}:${id}`).sort(),
    time,
    numbers: readNumbers(event['data']),
    sequence: readSequence(event['sequence'] ?? 0),
  };
}

function readText(text: unknown, place: string, most = MAX_NAME_LENGTH): string {
  if (typeof text !== 'string' || !text || text.length > most)
    refuse(`${place} must be text of 1 to ${most} characters.`);
  return text;
}

function readTime(time: unknown, oldest: number, now: number): number {
  if (typeof time !== 'number') refuse('"time" must be a number, such as Date.now() gives.');
  if (time > now + MAX_AHEAD)
    refuse('"time" is over an hour ahead of the server. Check the sender\'s clock.');
  if (time < oldest)
    refuse('"time" is older than the events that are kept. Send epoch milliseconds, not seconds.');
  return Math.floor(time);
}

function readIds({ user, visitorId, ids: others }: Fields): Ids {
  const ids = new Map<string, string>();
  const add = (attribute: string, id: unknown, place: string): void => {
    if (id != null && id !== '')
      ids.set(attribute, readText(typeof id === 'number' ? `${id}` : id, place, MAX_ID_LENGTH));
  };
  if (others != null) {
    if (!isObject(others) || Object.keys(others).length > MAX_IDS)
      refuse(
        `"ids" must be an object of up to ${MAX_IDS} ids, such as { "user.company": "acme" }.`,
      );
    for (const [attribute, id] of Object.entries(others))
      add(readText(attribute, 'A name in "ids"'), id, `${quote(attribute)} in "ids"`);
  }
  add('user.id', user, '"user"');
  add('visitorId', visitorId, '"visitorId"');
  return ids;
}

function readResult({ value, variant }: Fields): string {
  if (variant != null)
    return resultText({ variant: readText(variant, '"variant"', MAX_ID_LENGTH) });
  if (isDeeperThan(MAX_VALUE_DEPTH, value))
    refuse(`"value" is nested over ${MAX_VALUE_DEPTH} deep. Send the flag's own value.`);
  return resultText({ value });
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || !value) return false;
  return !depth || Object.values(value).some((each) => isDeeperThan(depth - 1, each));
}

function readNumbers(data: unknown): Record<string, number> {
  if (data == null) return {};
  if (!isObject(data)) refuse('"data" must be an object, such as { "total": 42 }.');
  const numbers: [string, number][] = [];
  for (const [field, value] of Object.entries(data)) {
    if (typeof value !== 'number') continue;
    readText(field, 'A name in "data"');
    if (Math.abs(value) > LARGEST_NUMBER)
      refuse(`${quote(field)} in "data" is beyond ±1e20. Use a larger unit, or send it as text.`);
    if (numbers.push([field, Math.abs(value) < SMALLEST_NUMBER ? 0 : value]) > MAX_NUMBERS)
      refuse(`"data" has over ${MAX_NUMBERS} numbers. Send fewer.`);
  }
  return Object.fromEntries(numbers);
}

function readSequence(sequence: unknown): number {
  if (typeof sequence !== 'number' || sequence % 1 || sequence < 0 || sequence > MAX_SEQUENCE)
    refuse('"sequence" must be a whole number from 0 to 1e9.');
  return sequence;
}
