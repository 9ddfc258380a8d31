import { isOn, isSwitch } from '../deciding/evaluation';
import { UNKNOWN_FIELD, UNKNOWN_NAME, WRONG_VALUE } from '../problems/codes';
import { at, Cause, fail, failAt, quote, repeatedKey } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { keysAsWritten } from './written-keys';

export type Fields = Readonly<Record<string, unknown>>;

/** Reads a field of a definition, or of the environment's block if that names it. */
export type ReadField = <T>(name: string, read: (value: unknown) => T) => T | undefined;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Object]';
}

export function mustBe(what: Cause): never {
  return fail(WRONG_VALUE, VERBOSE && `must be ${what}`);
}

export function asObject(value: unknown): Fields {
  return isObject(value) ? value : mustBe(VERBOSE && 'an object');
}

export function asText(value: unknown): string {
  return typeof value === 'string' ? value : mustBe(VERBOSE && 'text');
}

/** True or false, also when written as `"on"`, `"False"` or `0`. */
export function asSwitch(value: unknown): boolean {
  return isSwitch(value) ? isOn(value) : mustBe(VERBOSE && 'true or false');
}

export function asPercent(value: unknown): number {
  return typeof value === 'number' && value >= 0 && value <= 100
    ? value
    : mustBe(VERBOSE && 'a number from 0 to 100');
}

/** A list of user ids or group names, as text. */
export function asIds(value: unknown): string[] {
  return asList(value, (id) => (Number.isInteger(asExact(id)) ? `${id}` : asText(id)));
}

/** Refuses a number so large that reading it may have rounded it, perhaps to someone else's id. */
export function asExact<T>(value: T): T {
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER
    ? mustBe(VERBOSE && 'text in quotes, since a number this large is rounded')
    : value;
}

export function asList<T>(value: unknown, readItem: (item: unknown, index: number) => T): T[] {
  if (!Array.isArray(value)) mustBe(VERBOSE && 'a list');
  return Array.from(value, (item, index) => at(index, item, () => readItem(item, index)));
}

/** Reads a field if it is there. */
export function field<T>(object: Fields, name: string, read: (value: unknown) => T): T | undefined {
  const value = object[name];
  return value === undefined ? undefined : at(name, value, read);
}

/** Reads each entry of an object in the order written, and refuses a repeated name. */
export function asMap<T>(value: unknown, read: (item: unknown, name: string) => T): Map<string, T> {
  const object = asObject(value);
  const entries = new Map<string, T>();
  for (const name of keysAsWritten(object)) {
    if (entries.has(name)) throw repeatedKey(name);
    entries.set(
      name,
      at(name, object[name], (item) => read(item, name)),
    );
  }
  return entries;
}

/** An object that has only the `known` fields, each at most once. */
export function withFields(value: unknown, known: readonly string[]): Fields {
  const object = asObject(value);
  keysAsWritten(object).forEach((name, index, names) => {
    if (!known.includes(name)) {
      failAt(name, () =>
        fail(UNKNOWN_FIELD, VERBOSE && `unknown field ${quote(name)}`, name, known),
      );
    }
    if (names.indexOf(name) < index) throw repeatedKey(name);
  });
  return object;
}

/** What `name` stands for among the `kind`s that the file defines. */
export function lookUp<T>(
  known: ReadonlyMap<string, T>,
  kind: string,
  name: string,
  suggest = true,
): T {
  if (!known.has(name))
    fail(
      UNKNOWN_NAME,
      VERBOSE && `unknown ${kind} ${quote(name)}`,
      name,
      VERBOSE && suggest && known.keys(),
    );
  return known.get(name)!;
}

/** A private, frozen copy, so that neither the caller nor a reader can change a flag's value. */
export function frozenCopy(value: unknown): unknown {
  if (Array.isArray(value)) return Object.freeze(value.map(frozenCopy));
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, frozenCopy(item)]);
  return Object.freeze(Object.fromEntries(entries));
}

/** Each name under which `object` has `name`, ignoring letter case. */
export function findNames(object: Fields, name: string): string[] {
  return keysAsWritten(object).filter((key) => key.toLowerCase() === name.toLowerCase());
}

/** The one that is spelt the same, or else the first. */
export function findName(object: Fields, name: string): string | undefined {
  return Object.hasOwn(object, name) ? name : findNames(object, name)[0];
}

/** The name of an environment's block. Two that differ only in letter case are refused. */
export function findBlock(blocks: Fields, environment: string): string | undefined {
  const [name, twin] = findNames(blocks, environment);
  if (twin !== undefined) throw repeatedKey(twin);
  return name;
}
