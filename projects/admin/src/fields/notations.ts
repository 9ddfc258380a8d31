import { parseJson } from '../definition/json';

/** How a field's value is written in a text box. */
export interface Notation {
  read(text: string): unknown;
  write(value: unknown): string;
}

const writeText = (value: unknown): string =>
  typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
const readValue = (text: string): unknown =>
  parseJson(text) === undefined ? text : parseJson(text);

export const NOTATIONS = {
  text: { read: (text) => text || undefined, write: writeText },
  /** Emptied, it stays as a mistake. Dropping a condition would widen its rule. */
  condition: { read: (text) => text, write: writeText },
  /** JSON, or else plain text. */
  content: {
    read: readValue,
    write: (value) =>
      typeof value === 'string' && readValue(value) !== value
        ? JSON.stringify(value)
        : writeText(value),
  },
  /** Separated by commas, or as JSON when an item holds one. */
  list: {
    read: (text) =>
      Array.isArray(parseJson(text))
        ? parseJson(text)
        : text
            .split(',')
            .map((item) => item.trim())
            .filter(Boolean),
    write: (value) =>
      Array.isArray(value) && !value.some((item) => /[,[\n]|^\s|\s$/.test(writeText(item)))
        ? value.map(writeText).join(', ')
        : writeText(value),
  },
} as const satisfies Record<string, Notation>;
