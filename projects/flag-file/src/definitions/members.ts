import { addMember, Fields, keysAsWritten } from 'ngx-flagline/internal/core';

/** Like `Object.fromEntries`, but `keysAsWritten` gives this order, numbers and repeats included. */
export function objectOf(members: Iterable<readonly [name: string, value: unknown]>): Fields {
  const object = {};
  for (const [name, value] of members) addMember(object, name, value);
  return object;
}

export function mapMembers(
  object: Fields,
  change: (value: unknown, name: string) => unknown,
): Fields {
  return objectOf(keysAsWritten(object).map((name) => [name, change(object[name], name)]));
}
