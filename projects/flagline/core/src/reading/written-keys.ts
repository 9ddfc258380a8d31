import { isSwitchedOff } from '../deciding/evaluation';

/** Only for the parsed objects whose own keys would mislead: with a repeat, or with a number. */
const writtenKeys = /* @__PURE__ */ new WeakMap<object, string[]>();

/** An object's keys as the file had them: repeats kept, and "2" before "1" if written so. */
export function keysAsWritten(object: object): string[] {
  return writtenKeys.get(object) ?? Object.keys(object);
}

/** Visits each of an object's `keys` once, in the order written, however often the file repeats it. */
export function forEachKey(
  object: object,
  keys: readonly string[],
  visit: (key: string, isRepeated: boolean) => void,
): void {
  if (!writtenKeys.has(object)) return keys.forEach((key) => visit(key, false));
  const repeats = new Map<string, boolean>();
  for (const key of keys) repeats.set(key, repeats.has(key));
  repeats.forEach((isRepeated, key) => visit(key, isRepeated));
}

/** Adds the next member to an object that is being parsed. */
export function addMember(object: Record<string, unknown>, key: string, value: unknown): void {
  const isRepeated = Object.hasOwn(object, key);
  // An object lists a key such as "2" first, wherever it was written.
  const mayMove = key[0] >= '0' && key[0] <= '9';
  if (isRepeated || mayMove) writtenKeys.set(object, keysAsWritten(object));
  writtenKeys.get(object)?.push(key);

  // A repeated key never overrules a kill switch.
  if (isRepeated && isSwitchedOff(key === 'enabled' ? object : object[key])) return;
  // Assigning to this name would replace the object's prototype.
  if (key === '__proto__') {
    Object.defineProperty(object, key, { value, enumerable: true, configurable: true });
  } else {
    object[key] = value;
  }
}
