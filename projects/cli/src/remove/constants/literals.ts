import type ts from 'typescript';

/** A flag's value as code, with the quotes that the file uses. */
export function literalText(value: unknown, source: ts.SourceFile): string {
  const of = (part: unknown): string => literalText(part, source);
  if (typeof value === 'string') {
    const json = JSON.stringify(value);
    if (/\bfrom\s*(['"])/.exec(source.text)?.[1] === '"') return json;
    const escaped = json
      .slice(1, -1)
      .replace(/\\.|'/g, (found) => (found === "'" ? "\\'" : found === '\\"' ? '"' : found));
    return `'${escaped}'`;
  }
  if (Array.isArray(value)) return `[${value.map(of).join(', ')}]`;
  if (typeof value !== 'object' || !value) return String(value);
  // A plain `__proto__` would set the prototype.
  const nameOf = (name: string): string =>
    name === '__proto__' ? `[${of(name)}]` : /^[a-z_$][\w$]*$/i.test(name) ? name : of(name);
  const fields = Object.entries(value).map(([name, each]) => `${nameOf(name)}: ${of(each)}`);
  return fields.length ? `{ ${fields.join(', ')} }` : '{}';
}
