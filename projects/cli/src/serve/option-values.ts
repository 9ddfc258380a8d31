import { argument } from '../options';

export function wholeNumberUpTo(most: number): (text: string) => number {
  return argument((text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new Error(`It must be a whole number from 0 to ${most}.`);
  });
}

export function addOrigins(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((each) => argument(readOrigin)(each.trim()))];
}

function readOrigin(text: string): string {
  if (text === '*') return text;
  if (!/^[\w+.-]+:\/\/[^/\s]+\/?$/.test(text))
    throw new Error('Write an origin with no path, such as https://shop.example.com.');
  // Browsers send it in lower case, with no slash and no default port.
  return /^https?:/i.test(text) ? new URL(text).origin : text.replace(/\/$/, '');
}

export function readPath(text: string): string {
  if (text.startsWith('/')) return text;
  throw new Error('It must start with "/", such as /flags.');
}
