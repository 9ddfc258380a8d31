export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/** Spells text as `\uXXXX`, which JavaScript and JSON both read. */
export function unicodeEscapes(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Quoted as Prettier would with Angular's settings, and with invisible characters spelled out. */
export function stringLiteral(text: string): string {
  const quote = text.split("'").length > text.split('"').length ? '"' : "'";
  const body = text
    .replaceAll('\\', '\\\\')
    .replaceAll(quote, `\\${quote}`)
    .replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, unicodeEscapes);
  return quote + body + quote;
}

export function propertyName(name: string): string {
  return isIdentifier(name) ? name : stringLiteral(name);
}

/** Lines that cannot end a doc comment, or be taken for a tag or a compiler directive. */
export function commentLines(text: string): string[] {
  return text
    .split(/[\n\r\u2028\u2029]/)
    .map((line) =>
      line
        .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, ' ')
        .replaceAll('*/', '*\\/')
        .replace(/\B@/g, '\\@')
        .trim(),
    )
    .filter((line) => line);
}

export function docComment(lines: readonly string[]): string[] {
  if (lines.length < 2) return lines.map((line) => `/** ${line} */`);
  return ['/**', ...lines.map((line) => ` * ${line}`), ' */'];
}
