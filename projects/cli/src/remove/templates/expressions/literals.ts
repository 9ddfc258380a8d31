/** A value as an expression. Nothing in it can end the attribute or the interpolation round it. */
export function literalFor(value: unknown, quote: string): string {
  if (typeof value === 'string') {
    const escaped = value.replace(/[\\'"&<{}\p{Cc}]/gu, (character) =>
      character === quote || character === '\\'
        ? `\\${character}`
        : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    return quote + escaped + quote;
  }
  if (Array.isArray(value)) return `[${value.map((each) => literalFor(each, quote)).join(', ')}]`;
  if (!value || typeof value !== 'object') return String(value);
  const entries = Object.entries(value).map(([name, each]) => {
    const key = /^[a-z_$][\w$]*$/i.test(name) ? name : literalFor(name, quote);
    return `${key}: ${literalFor(each, quote)}`;
  });
  return entries.length ? `{ ${entries.join(', ')} }` : '{}';
}

/** Whether text means the same in markup as in a string, wherever it is put. */
export function isPlainText(text: string): boolean {
  return /^(?:[^\s"'&<>{}@\\`$\p{Cc}]+(?: (?!$)|$))+$/u.test(text);
}
