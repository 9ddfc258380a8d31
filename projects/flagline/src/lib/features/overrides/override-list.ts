/** On, off, or the text of a variant's name or a value. */
export type Override = boolean | string;

export const RESET = 'reset';

/** Reads one item of `?ff=a,!b,banner:bold`. Undefined if it is malformed. */
export function parseItem(item: string): readonly [string, Override] | undefined {
  const [, not, key, text] = /^(!?)([^!:][^:]*)(?::(.*))?$/s.exec(item) ?? [];
  if (!key || (not && text !== undefined)) return undefined;
  return [unescape(key.trim()), text === undefined ? !not : unescape(text)];
}

/** The value of `ff` that gives exactly these overrides, whatever the reader had before. */
export function formatList(overrides: ReadonlyMap<string, Override>): string {
  const items = [...overrides].map(([key, override]) => {
    const name = key === RESET ? '%72eset' : escape(key);
    return typeof override === 'string'
      ? `${name}:${escape(override)}`
      : override
        ? name
        : `!${name}`;
  });
  return [RESET, ...items].join(',');
}

// The query is decoded before it is split, so the list's own separators need a second encoding.
function escape(text: string): string {
  return text.replace(/[%,:! ]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

function unescape(text: string): string {
  return text.replace(/%([2-7][\da-f])/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}
