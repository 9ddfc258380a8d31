import { isIdentifier, unicodeEscapes } from 'ngx-flagline/internal/flag-file';

/** Code by the expression that it replaces, as in the `define` option of angular.json. */
export type Defines = Readonly<Record<string, string>>;

export function toDefines(values: readonly (readonly [key: string, value: unknown])[]): Defines {
  return Object.fromEntries([
    // A literal, unlike an object, lets the bundler decide a `typeof BUILD_FLAGS` guard.
    ['BUILD_FLAGS', 'true'],
    ...values.map(([key, value]) => [
      isIdentifier(key) ? `BUILD_FLAGS.${key}` : `BUILD_FLAGS[${literal(key)}]`,
      literal(value),
    ]),
  ]);
}

/**
 * Words that mean the same in `$(…)` as when pasted into a shell. A shell removes the single quotes;
 * in `$(…)` they stay, and `ng` removes them because they wrap the option's whole value.
 */
export function toArguments(defines: Defines): string[] {
  return Object.entries(defines).map(([name, code]) => {
    const pair = `${name}=${code}`;
    return /^[\w.=+-]+$/.test(pair) ? `--define=${pair}` : `--define='${pair}'`;
  });
}

/** JSON whose texts hold nothing that a shell would split at or expand, or `ng` take for the "=". */
function literal(value: unknown): string {
  if (value === undefined || typeof value === 'number') return `${value}`;
  return JSON.stringify(value).replace(/\\.|[^\w\\"{}[\]:,.+/-]/g, (text) =>
    text[0] === '\\' ? text : unicodeEscapes(text),
  );
}
