import { isObject, keysAsWritten } from 'ngx-flagline/internal/core';

const LINE_WIDTH = 80;
/** A file that is all on one line must not be searched back to its start for each change. */
const MAX_LOOK_BACK = 1000;

/** Writes JSON with the indentation and line ends of the text that it goes into. */
export class JsonStyle {
  readonly newline: string;
  readonly step: string;

  constructor(private readonly text: string) {
    this.newline = text.includes('\r\n') ? '\r\n' : '\n';
    this.step = /^([ \t]+)"/m.exec(text)?.[1] ?? '  ';
  }

  /** A value that is to stand at `offset`. */
  write(value: unknown, offset: number): string {
    return typeof value === 'object'
      ? this.wrapped(value, this.indentAt(offset))
      : JSON.stringify(value);
  }

  /** Members for the end of the container between `start` and `end`, and the space before its bracket. */
  writeMembers(
    members: readonly (readonly [string | undefined, unknown])[],
    start: number,
    end: number,
    first: number | undefined,
  ): { text: string; closing: string } {
    const label = (name: string | undefined): string =>
      name === undefined ? '' : `${JSON.stringify(name)}: `;
    const isOneLine = !/[\r\n]/.test(this.text.slice(start, end));
    if (isOneLine && first !== undefined) {
      return {
        text: members.map(([name, value]) => ` ${label(name)}${inline(value)}`).join(','),
        closing: '',
      };
    }
    const outer = this.indentAt(start);
    const own = first === undefined ? outer : this.indentAt(first);
    const indent = own.length > outer.length ? own : outer + this.step;
    const lines = members.map(
      ([name, value]) => `${this.newline}${indent}${label(name)}${this.wrapped(value, indent)}`,
    );
    return { text: lines.join(','), closing: isOneLine ? this.newline + outer : '' };
  }

  private wrapped(value: unknown, indent: string): string {
    const short = inline(value);
    if (indent.length + short.length <= LINE_WIDTH || typeof value !== 'object' || !value)
      return short;
    const inner = indent + this.step;
    const [open, members, close] = partsOf(value as object, (item) => this.wrapped(item, inner));
    return `${open}${members.map((member) => this.newline + inner + member)}${this.newline}${indent}${close}`;
  }

  private indentAt(offset: number): string {
    const before = this.text.slice(Math.max(offset - MAX_LOOK_BACK, 0), offset);
    return /^[ \t]*/.exec(before.slice(before.lastIndexOf('\n') + 1))![0];
  }
}

function inline(value: unknown): string {
  if (typeof value !== 'object' || !value) return JSON.stringify(value);
  const [open, members, close] = partsOf(value, inline);
  const space = open === '{' && members.length ? ' ' : '';
  return open + space + members.join(', ') + space + close;
}

function partsOf(value: object, write: (item: unknown) => string): [string, string[], string] {
  if (!isObject(value)) return ['[', (value as unknown[]).map(write), ']'];
  return [
    '{',
    keysAsWritten(value).map((name) => `${JSON.stringify(name)}: ${write(value[name])}`),
    '}',
  ];
}
