import { quote } from 'ngx-flagline/internal/core';
import { Comparison, isAttribute, Operator, Value } from './comparison';

type Template = (attribute: string, value: string) => string;

/** The test for one value. `doesNotContain` is the negation of `contains` as a whole. */
const TEMPLATES: Record<Exclude<Operator, 'doesNotContain'>, Template> = {
  is: (attribute, value) => `${attribute} === ${value}`,
  isNot: (attribute, value) => `${attribute} !== ${value}`,
  contains: (attribute, value) => `${attribute}.includes(${value})`,
  startsWith: (attribute, value) => `${attribute}.startsWith(${value})`,
  endsWith: (attribute, value) => `${attribute}.endsWith(${value})`,
  lessThan: (attribute, value) => `${attribute} < ${value}`,
  atMost: (attribute, value) => `${attribute} <= ${value}`,
  greaterThan: (attribute, value) => `${attribute} > ${value}`,
  atLeast: (attribute, value) => `${attribute} >= ${value}`,
  versionAtLeast: (attribute, value) => `semver(${attribute}, ${value}) >= 0`,
  versionBelow: (attribute, value) => `semver(${attribute}, ${value}) < 0`,
};

/** The expression that holds when all the comparisons do. With none, that is `true`. */
export function writeConditions(comparisons: readonly Comparison[]): string {
  return comparisons.map(writeComparison).join(' && ') || 'true';
}

function writeComparison({ attribute, operator, values }: Comparison): string {
  if (!isAttribute(attribute))
    throw new Error(
      `${quote(attribute)} is not an attribute. Write names joined by dots, such as user.country.`,
    );
  if (!values.length) throw new Error(`${attribute} is compared with nothing. Give it a value.`);
  if (operator === 'doesNotContain')
    return `!${writeComparison({ attribute, operator: 'contains', values })}`;
  const literals = values.map(writeValue);
  if (literals.length === 1) return TEMPLATES[operator](attribute, literals[0]);
  if (operator === 'is' || operator === 'isNot')
    return `${operator === 'is' ? '' : '!'}[${literals.join(', ')}].includes(${attribute})`;
  return `(${literals.map((literal) => TEMPLATES[operator](attribute, literal)).join(' || ')})`;
}

export function writeValue(value: Value): string {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new Error(`${value} cannot be compared. Give a finite number.`);
  if (typeof value !== 'string') return `${value}`;
  const escaped = value
    .replace(/['\\]/g, '\\$&')
    .replace(
      /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  return `'${escaped}'`;
}
