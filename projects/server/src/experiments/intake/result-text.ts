import { hash } from 'node:crypto';

const MAX_LENGTH = 128;
const DIGEST_LENGTH = 8;

/** How a result is stored: its variant's name, or else its value as short text. */
export function resultText({ value, variant }: { value?: unknown; variant?: string }): string {
  const result = variant ?? value ?? null;
  const text = typeof result === 'string' ? result : JSON.stringify(result);
  return variant !== undefined || text.length <= MAX_LENGTH ? text : shorten(text);
}

/** The digest keeps apart two values that begin alike. */
function shorten(text: string): string {
  const start = text.slice(0, MAX_LENGTH - DIGEST_LENGTH - 1).replace(/\p{Cs}$/u, '');
  return `${start}…${hash('sha1', text).slice(0, DIGEST_LENGTH)}`;
}
