import {
  Comparison,
  isAttribute,
  Operator,
  readConditions,
  writeConditions,
} from 'ngx-flagline/internal/definitions';
import { isSame } from '../definition/json';
import { NOTATIONS } from '../fields/notations';

/** To `===`, the number 18 is not the text "18", and true is not "true". */
export type Kind = 'text' | 'number' | 'boolean';

/** One comparison, as it is typed. */
export interface Row {
  readonly typedAttribute: string;
  readonly attribute: string;
  readonly operator: Operator;
  readonly typedValues: string;
  /** Set once it is known, and guessed from the values until then. */
  readonly kind?: Kind;
}

export const EMPTY_ROW: Row = {
  typedAttribute: '',
  attribute: '',
  operator: 'is',
  typedValues: '',
};

const CONTEXT_NAMES = ['env', 'visitorId'];
const ORDERINGS: readonly Operator[] = ['lessThan', 'atMost', 'greaterThan', 'atLeast'];
const EQUALITIES: readonly Operator[] = ['is', 'isNot'];

/** Undefined for an expression that rows could not write back with the same meaning. */
export function readRows(source: string): Row[] | undefined {
  if (!source.trim()) return [EMPTY_ROW];
  const comparisons = readConditions(source);
  const rows = comparisons?.map(({ attribute, operator, values }): Row => {
    const typedValues = NOTATIONS.list.write(values.map(String));
    const row = { typedAttribute: attribute, attribute, operator, typedValues };
    const kind = typeof values[0] === 'string' ? 'text' : (typeof values[0] as Kind);
    return kindsFor(row).length > 1 ? { ...row, kind } : row;
  });
  return rows?.length && isSame(rows.map(toComparison), comparisons) ? rows : undefined;
}

/** Empty while a row is unfinished, which the server refuses. Leaving that row out would widen the rule. */
export function writeRows(rows: readonly Row[]): string {
  return rows.some(whatIsMissing) ? '' : writeConditions(rows.map(toComparison));
}

/** Someone who types "country" means the user's. */
export function meantAttribute(typed: string): string {
  const name = typed.trim();
  return !name || /[.[]/.test(name) || CONTEXT_NAMES.includes(name) ? name : `user.${name}`;
}

export function whatIsMissing(row: Row): string | undefined {
  if (!isAttribute(row.attribute)) return 'Name an attribute with no spaces, such as country.';
  const { length } = valuesOf(row);
  if (!length) return 'Give a value, or several with commas between them.';
  const takesOne = ORDERINGS.includes(row.operator) || row.operator.startsWith('version');
  return takesOne && length > 1 ? 'Give just one value. Write a decimal with a point.' : undefined;
}

/** What the typed values could be, the likeliest first. */
export function kindsFor(row: Row): Kind[] {
  const values = valuesOf(row);
  const areAll = (test: (value: string) => boolean): boolean =>
    values.length > 0 && values.every(test);
  if (ORDERINGS.includes(row.operator))
    return areAll((value) => /^-?\d*\.?\d+$/.test(value)) ? ['number'] : ['text'];
  if (!EQUALITIES.includes(row.operator)) return ['text'];
  if (areAll((value) => /^(true|false|yes|no)$/.test(value))) return ['boolean', 'text'];
  // A number would lose the zero of 01234, and the last digits of a long id.
  if (!areAll((value) => Number.isFinite(+value) && `${+value}` === value)) return ['text'];
  return /(\.id|Id)$/.test(row.attribute) ? ['text', 'number'] : ['number', 'text'];
}

export function kindOf(row: Row): Kind {
  const kinds = kindsFor(row);
  return kinds.find((kind) => kind === row.kind) ?? kinds[0];
}

function valuesOf({ typedValues }: Row): string[] {
  return (NOTATIONS.list.read(typedValues) as unknown[]).map(String);
}

function toComparison(row: Row): Comparison {
  const convert = {
    text: String,
    number: Number,
    boolean: (value: string) => value === 'true' || value === 'yes',
  }[kindOf(row)];
  return {
    attribute: row.attribute,
    operator: row.operator,
    values: valuesOf(row).map((value) => convert(value)),
  };
}
