import { createHash } from 'node:crypto';

/** PostgreSQL takes no NUL, and UTF-8 has no lone surrogate. U+FFFD starts an escape. */
const UNSTORABLE = /[\0\ud800-\udfff\ufffd]/gu;
const ESCAPE = /\ufffd([\da-f]{4})/g;

/** An entry of a PostgreSQL index has at most 2,700 bytes. */
const LONGEST_SUBJECT = 200;

export function toStored(text: string): string {
  return text.replace(
    UNSTORABLE,
    (unit) => `\ufffd${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function fromStored(stored: unknown): string {
  return String(stored).replace(ESCAPE, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** Subjects are only compared, so a digest does for a long one. */
export function toStoredSubject(subject: string): string {
  const stored = toStored(subject);
  return stored.length > LONGEST_SUBJECT ? digestOf(stored) : stored;
}

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest().toString('base64url', 0, 16);
}
