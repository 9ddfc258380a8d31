/** A flag in no library's terms. Every condition that it has must hold. */
export interface FlagSpec {
  readonly key: string;
  readonly isOn: boolean;
  /** `country` is DE and `age` is at least 18. */
  readonly testsAttributes?: boolean;
  readonly percent?: number;
  readonly users?: readonly string[];
}

export interface User {
  readonly id: string;
  readonly country: string;
  readonly age: number;
}

/** One library, with its flags read and its contexts built. */
export interface Evaluator<Context = unknown> {
  contextFor(user: User): Context;
  /** Asks for each key in the context beside it. Each library has its own loop, as in an app. */
  countEnabled(keys: readonly string[], contexts: readonly Context[]): number;
}

export const USERS: readonly User[] = Array.from({ length: 1024 }, (_, n) => ({
  // Parsed, as a real id is, so that it is neither a constant nor a rope.
  id: JSON.parse(`"user-${n * 20}"`),
  country: n % 4 ? 'DE' : 'FR',
  age: 12 + (n % 61),
}));

export function passesAttributes({ country, age }: User): boolean {
  return country === 'DE' && age >= 18;
}
