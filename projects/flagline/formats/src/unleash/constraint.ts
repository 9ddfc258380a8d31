import {
  asObject,
  asSwitch,
  asText,
  fail,
  Fields,
  quote,
  UNSUPPORTED_RULE,
} from 'ngx-flagline/internal/core';
import { inRanges } from './address';
import { Condition, not } from './condition';
import { contextField } from './context';
import { dateCondition } from './date';
import { asExactText, asNumber, asScalar, listField, optional, required } from './fields';
import { Patterns } from './patterns';
import { versionOrder } from './version';

/** What every constraint of one file shares. */
export interface ConstraintScope {
  readonly environment: string;
  readonly patterns: Patterns;
}

export function readConstraint(value: unknown, scope: ConstraintScope): Condition {
  const constraint = asObject(value);
  const operator = required(constraint, 'operator', asText);
  const condition = readCondition(constraint, operator, scope);
  return optional(constraint, 'inverted', asSwitch) ? not(condition) : condition;
}

function readCondition(constraint: Fields, operator: string, scope: ConstraintScope): Condition {
  const name = required(constraint, 'contextName', asText);
  if (operator === 'DATE_AFTER' || operator === 'DATE_BEFORE') {
    return required(constraint, 'value', (date) =>
      dateCondition(name, operator === 'DATE_AFTER', date),
    );
  }
  const field = contextField(name, scope.environment);
  const matches = readMatcher(constraint, operator, scope);
  const whenMissing = operator === 'NOT_IN';
  return {
    test: (context) => {
      const text = field(context);
      return text === undefined ? whenMissing : matches(text);
    },
  };
}

function readMatcher(
  constraint: Fields,
  operator: string,
  { patterns }: ConstraintScope,
): (text: string) => boolean {
  const ignoresCase = optional(constraint, 'caseInsensitive', asSwitch) ?? false;
  const values = (): string[] =>
    listField(constraint, 'values', (item) => asExactText(item ?? ''))
      .filter(Boolean)
      .map((item) => item.trim());
  const anyPart = (method: 'startsWith' | 'endsWith' | 'includes'): ((text: string) => boolean) => {
    const parts = values().map((part) => (ignoresCase ? part.toLowerCase() : part));
    return (text) => {
      const whole = ignoresCase ? text.toLowerCase() : text;
      return parts.some((part) => whole[method](part));
    };
  };

  switch (operator) {
    case 'IN':
    case 'NOT_IN': {
      const listed = new Set(values());
      return (text) => listed.has(text) === (operator === 'IN');
    }
    case 'STR_STARTS_WITH':
      return anyPart('startsWith');
    case 'STR_ENDS_WITH':
      return anyPart('endsWith');
    case 'STR_CONTAINS':
      return anyPart('includes');
    case 'IN_CIDR':
      return inRanges(values());
    case 'REGEX':
      return required(constraint, 'value', (it) => patterns.compile(asScalar(it), ignoresCase));
  }

  const [, kind, relation] = /^(NUM|SEMVER)_(EQ|[GL]TE?)$/.exec(operator) ?? [];
  if (!kind) fail(UNSUPPORTED_RULE, `the operator ${quote(operator)} is unknown`);
  const order = required(constraint, 'value', kind === 'NUM' ? numberOrder : versionOrder);
  const below = relation.startsWith('L');
  const above = relation.startsWith('G');
  const equal = relation.includes('E');
  return (text) => {
    const sign = order(text);
    return sign < 0 ? below : sign > 0 ? above : sign === 0 && equal;
  };
}

function numberOrder(value: unknown): (text: string) => number {
  const limit = asNumber(value);
  return (text) => (Number(text) === limit ? 0 : Number(text) - limit);
}
