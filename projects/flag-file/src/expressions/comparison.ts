import { KEYWORDS } from './parse';

export type Operator =
  | 'is'
  | 'isNot'
  | 'contains'
  | 'doesNotContain'
  | 'startsWith'
  | 'endsWith'
  | 'lessThan'
  | 'atMost'
  | 'greaterThan'
  | 'atLeast'
  | 'versionAtLeast'
  | 'versionBelow';

export type Value = string | number | boolean;

/** One line of the rule builder. */
export interface Comparison {
  /** Such as `user.country`. */
  attribute: string;
  operator: Operator;
  /** Any of them; or, for `isNot` and `doesNotContain`, none of them. */
  values: Value[];
}

export const OPERATOR_WORDS: Record<Operator, string> = {
  is: 'is',
  isNot: 'is not',
  contains: 'contains',
  doesNotContain: 'does not contain',
  startsWith: 'starts with',
  endsWith: 'ends with',
  lessThan: 'is less than',
  atMost: 'is at most',
  greaterThan: 'is greater than',
  atLeast: 'is at least',
  versionAtLeast: 'is at least version',
  versionBelow: 'is below version',
};

export function isNegative(operator: Operator): boolean {
  return operator === 'isNot' || operator === 'doesNotContain';
}

const NAME = /^[\p{IDS}_$][\p{IDC}$]*$/u;

/** True for names joined by dots, such as `user.country`. */
export function isAttribute(text: string): boolean {
  const names = text.split('.');
  return !KEYWORDS.has(names[0]) && names.every((name) => NAME.test(name));
}
