import type ts from 'typescript';
import { Place } from '../place';

const MAX_CHOICES = 256;
const MAX_TEXT_LENGTH = 1 << 16;

/** What is known of a value without running the code. Parts are lazy, so cycles cost nothing. */
export interface Value {
  readonly text?: string;
  /** Where the text is written, if it is one literal. */
  readonly origin?: Place;
  readonly items?: () => readonly Values[];
  /** The names in an object literal or an enum. */
  readonly names?: () => readonly string[];
  readonly member?: (name: string) => Values | undefined;
  /** For a class or its instance: where a member is declared, in it or in a base class. */
  readonly declarationOf?: (name: string) => ts.Node | undefined;
  readonly result?: () => Values;
  /** What a class, a type or an injection token stands for. */
  readonly instance?: () => Values;
  /** For a function of a known package: its name, and that of its first parameter. */
  readonly api?: { readonly name: string; readonly takes?: string };
}

/** Each value that an expression may have. None for null and undefined. */
export type Values = readonly Value[];

export const UNKNOWN: Values = [{}];

/** Something from another package, and so not Flagline's. */
export const FOREIGN: Values = [
  { member: () => FOREIGN, result: () => FOREIGN, instance: () => FOREIGN },
];

export function anyOf(choices: readonly Values[]): Values {
  return choices.length === 1 ? choices[0] : [...new Set(choices.flat())];
}

export function isOpaque(values: Values): boolean {
  return values.every((value) => value === UNKNOWN[0] || value === FOREIGN[0]);
}

export function memberOf(values: Values, name: string): Values {
  return anyOf(values.map((value) => value.member?.(name) ?? UNKNOWN));
}

/** A member of the first of `values` that has it. */
export function findMember(values: Values, name: string): Values | undefined {
  for (const value of values) {
    const member = value.member?.(name);
    if (member) return member;
  }
  return undefined;
}

export function elementOf(values: Values, keys: Values): Values {
  return anyOf(keys.map(({ text }) => (text === undefined ? UNKNOWN : memberOf(values, text))));
}

export function resultOf(values: Values): Values {
  return anyOf(values.map((value) => value.result?.() ?? UNKNOWN));
}

export function instanceOf(values: Values): Values {
  return anyOf(values.map((value) => value.instance?.() ?? UNKNOWN));
}

/** What a loop over `values` may meet. */
export function itemsOf(values: Values): Values {
  return anyOf(values.flatMap((value) => value.items?.() ?? [UNKNOWN]));
}

export function list(items: () => readonly Values[]): Values {
  return [{ items, member: (index) => (/^\d+$/.test(index) ? items()[+index] : undefined) }];
}

/** Every text that joining the parts can give. */
export function joined(parts: readonly Values[]): Values {
  let texts = [''];
  for (const part of parts) {
    if (texts.length * part.length > MAX_CHOICES) return UNKNOWN;
    if (!part.length || part.some(({ text }) => text === undefined)) return UNKNOWN;
    texts = texts.flatMap((start) => part.map(({ text }) => start + text));
    if (texts.some(({ length }) => length > MAX_TEXT_LENGTH)) return UNKNOWN;
  }
  return texts.map((text) => ({ text }));
}

/** What still holds of something that can be reassigned: the kind of object, but no key. */
export function changeable(values: Values): Values {
  if (!values.length) return UNKNOWN;
  return anyOf(
    values.map((value) => (value.text !== undefined || value.items ? UNKNOWN : [value])),
  );
}
