/** A test of one of the user's attributes. */
export type Condition = { readonly attribute: keyof User } & (
  | { readonly operator: 'is' | 'endsWith'; readonly value: string }
  | { readonly operator: 'atLeast'; readonly value: number }
  | { readonly operator: 'oneOf'; readonly value: readonly string[] }
);

/** Conditions with a name, which many flags share. */
export interface Segment {
  readonly name: string;
  readonly conditions: readonly Condition[];
}

/** A flag in no library's terms. Everything that it asks for must hold. */
export interface FlagSpec {
  readonly key: string;
  readonly isOn: boolean;
  readonly users?: readonly string[];
  readonly segment?: Segment;
  readonly conditions?: readonly Condition[];
  /** The share who get it: by a rollout, or with `isSplit` by a split between two variants. */
  readonly percent?: number;
  readonly isSplit?: boolean;
}

export interface User {
  readonly id: string;
  readonly email: string;
  readonly company: string;
  readonly country: string;
  readonly plan: string;
  readonly age: number;
}

/** One library, with its flags read and its contexts built. */
export interface Evaluator<Context = unknown> {
  contextFor(user: User): Context;
  /** Asks for each key in the context beside it. Each library has its own loop, as in an app. */
  countEnabled(keys: readonly string[], contexts: readonly Context[]): number;
}

/** A copy whose text is parsed, as real data is, and so neither a constant nor a rope. */
export function asParsed<T>(data: T): T {
  return JSON.parse(JSON.stringify(data));
}

export const USERS: readonly User[] = asParsed(
  Array.from({ length: 1024 }, (_, n) => ({
    id: `user-${n * 20}`,
    email: `name.${n}@${n % 5 ? 'example.com' : 'example.org'}`,
    company: `company-${(n * 7) % 1000}`,
    country: ['DE', 'FR', 'DE', 'US'][n % 4],
    plan: n % 3 ? 'pro' : 'free',
    age: 12 + (n % 61),
  })),
);

export function hasRule({ users, segment, conditions, percent }: FlagSpec): boolean {
  return Boolean(users ?? segment ?? conditions ?? percent);
}

export function segmentsOf(specs: readonly FlagSpec[]): Segment[] {
  return [...new Set(specs.flatMap(({ segment }) => segment ?? []))];
}

/** Whether the user passes everything but the rollout or split. */
export function isEligible(user: User, spec: FlagSpec): boolean {
  const conditions = [...(spec.segment?.conditions ?? []), ...(spec.conditions ?? [])];
  const isListed = spec.users?.includes(user.id) ?? true;
  return spec.isOn && isListed && conditions.every((condition) => passes(user, condition));
}

function passes(user: User, { attribute, operator, value }: Condition): boolean {
  const actual = String(user[attribute]);
  switch (operator) {
    case 'is':
      return actual === value;
    case 'endsWith':
      return actual.endsWith(value);
    case 'atLeast':
      return Number(actual) >= value;
    case 'oneOf':
      return value.includes(actual);
  }
}

/** In Germany, and at least `age` years old. */
export function germansFrom(age: number): Condition[] {
  return [
    { attribute: 'country', operator: 'is', value: 'DE' },
    { attribute: 'age', operator: 'atLeast', value: age },
  ];
}
