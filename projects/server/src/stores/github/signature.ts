import { createHmac, timingSafeEqual } from 'node:crypto';

/** Whether a delivery's `X-Hub-Signature-256` was made with the secret. Compares in constant time. */
export function isSignedWith(secret: string, body: Uint8Array, headers: Headers): boolean {
  const [, hex] = /^sha256=([\da-f]{64})$/.exec(headers.get('X-Hub-Signature-256') ?? '') ?? [];
  const expected = createHmac('sha256', secret).update(body).digest();
  return !!hex && timingSafeEqual(Buffer.from(hex, 'hex'), expected);
}
