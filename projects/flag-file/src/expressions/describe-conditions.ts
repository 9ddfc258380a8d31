import { Comparison, OPERATOR_WORDS, Value } from './comparison';
import { readConditions } from './read-conditions';

/** Such as `country is DE or AT, and plan is pro`; or the expression, if it has no plain words. */
export function describeConditions(source: string): string {
  const comparisons = readConditions(source);
  return comparisons?.length ? comparisons.map(describeComparison).join(', and ') : source;
}

export function describeComparison({ attribute, operator, values }: Comparison): string {
  const words = values.map(describeValue);
  const last = words.pop()!;
  const alternatives = words.length ? `${words.join(', ')} or ${last}` : last;
  return `${attribute.replace(/^user\./, '')} ${OPERATOR_WORDS[operator]} ${alternatives}`;
}

/** Text is quoted where it could be taken for several values, a number or a boolean. */
function describeValue(value: Value): string {
  if (typeof value !== 'string') return `${value}`;
  const isPlain =
    /^[\p{L}\p{N}@._:/+-]+$/u.test(value) && !/^(true|false|-?\d+(\.\d+)?)$/.test(value);
  return isPlain ? value : JSON.stringify(value);
}
