import { murmur, murmurStart } from 'ngx-flagline/internal/core';

/** Stands for `text` without showing it. 64 bits, since a collision would mix up two users. */
export function digest(text: string): string {
  return [0, 1].map((seed) => murmur(murmurStart('', seed), text).toString(36)).join('-');
}
