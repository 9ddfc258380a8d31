import {
  camelCase,
  fail,
  fixedFlag,
  FLAG_VARIABLE,
  FlagError,
  FlagFormat,
  isOn,
  isSwitch,
  NO_FLAGS,
  NOT_FLAGS,
  quote,
} from 'ngx-flagline/internal/core';
import { objectDocument } from './shared-fields';

interface Variable {
  readonly name: string;
  readonly value: unknown;
  /** Its line in a file, or its name in an object. */
  readonly place: number | string;
}

/** `.env` text, or an object such as `process.env`. Only `FEATURE_…` variables are read. */
export const envVars: FlagFormat = {
  ɵname: 'envVars',
  ɵread(reading) {
    const { text } = reading;
    const variables: Variable[] =
      text === undefined || /^\s*\{/.test(text)
        ? Object.entries(objectDocument(reading, 'envVars')).map(([name, value]) => ({
            name,
            value,
            place: name,
          }))
        : parseVariables(text);
    // As in a shell, the last assignment to a name wins.
    const byName = new Map(variables.map((each) => [each.name, each]));
    for (const { name, value, place } of byName.values()) {
      const key = camelCase(FLAG_VARIABLE.exec(name)?.[1] ?? '');
      if (!key || value === undefined) continue;
      reading.define(key, [place], () =>
        fixedFlag(isSwitch(value) ? isOn(value) : typeof value === 'object' ? null : value),
      );
    }
    if (reading.entries.size || reading.broken.size) return;
    const other = variables.find(({ value }) => isSwitch(value));
    const example = other ? `, so ${quote(other.name)} is not read` : '';
    const cause = `the file gives no flags: no variable's name starts with FEATURE_${example}`;
    reading.report('warning', other ? [other.place] : [], new FlagError(NO_FLAGS, cause));
  },
};

function parseVariables(text: string): Variable[] {
  if (/^\s*(<|$)/.test(text)) fail(NOT_FLAGS, 'this is empty or a web page, not a .env file');
  const lines = text.split(/\r\n?|\n/);
  const variables: Variable[] = [];
  for (let index = 0; index < lines.length; index++) {
    const [, name, rest] = /^\s*(?:export\s+)?([\w.-]+)\s*=(.*)/.exec(lines[index]) ?? [];
    if (!name) continue;
    const place = index + 1;
    const written = rest.trim();
    const mark = /^["'`]/.exec(written)?.[0];
    if (!mark) {
      variables.push({ name, value: rest.split(/\s#/)[0].trim(), place });
      continue;
    }
    // A quoted value may span lines, and a line inside it is no variable.
    const parts = [written.slice(1)];
    const refuse = (): never =>
      fail(NOT_FLAGS, `line ${place}: the value of ${name} has no closing ${mark}`);
    while (splitAtQuotes(parts[parts.length - 1], mark).length === 1) {
      index++;
      if (index === lines.length) refuse();
      parts.push(lines[index]);
    }
    const [value, after, more] = splitAtQuotes(parts.join('\n'), mark);
    // The quote that was found opens another variable's value, and the lines between may be secret.
    const isClosed = /^\s*#/.test(after) || (!after.trim() && more === undefined);
    if (parts.length > 1 && !isClosed) refuse();
    variables.push({ name, value, place });
  }
  return variables;
}

/** The text before, between and after the first two quotes that no backslash escapes. */
function splitAtQuotes(text: string, mark: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = text.indexOf(mark); at >= 0 && pieces.length < 2; at = text.indexOf(mark, at + 1)) {
    if (text[at - 1] === '\\') continue;
    pieces.push(text.slice(start, at));
    start = at + 1;
  }
  return [...pieces, text.slice(start)];
}
