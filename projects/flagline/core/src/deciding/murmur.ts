/** A hash part of the way through its input. */
export interface Progress {
  readonly hash: number;
  /** Up to three bytes that wait for a fourth. */
  readonly block: number;
  readonly length: number;
}

/** Hashes a prefix that many texts share, once. */
export function murmurStart(prefix: string, seed = 0): Progress {
  return absorb({ hash: seed, block: 0, length: 0 }, prefix);
}

/** MurmurHash3 x86 32-bit over the UTF-8 bytes of the prefix and then `text`. */
export function murmur(start: Progress, text: string): number {
  return finish(absorb(start, text));
}

/** Most ids are ASCII, whose characters are their own bytes. Any other starts again, encoded. */
function absorb(start: Progress, text: string, isEncoded = false): Progress {
  let { hash, block, length } = start;
  for (let index = 0; index < text.length; index++) {
    const byte = text.charCodeAt(index);
    if (byte >= 0x80 && !isEncoded) return absorb(start, encode(text), true);
    block |= byte << (8 * (length & 3));
    length++;
    if ((length & 3) === 0) {
      hash = (Math.imul(rotateLeft(hash ^ scramble(block), 13), 5) + 0xe6546b64) | 0;
      block = 0;
    }
  }
  return { hash, block, length };
}

function finish({ hash, block, length }: Progress): number {
  hash ^= scramble(block) ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

function scramble(block: number): number {
  return Math.imul(rotateLeft(Math.imul(block, 0xcc9e2d51), 15), 0x1b873593);
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Text with a character for each UTF-8 byte. */
function encode(text: string): string {
  return Array.from(text, (character) => String.fromCharCode(...utf8(character))).join('');
}

/** One character's bytes. Half a surrogate pair is the replacement character, as in TextEncoder. */
function utf8(character: string): number[] {
  const code = character.codePointAt(0)!;
  const sixBits = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x80) return [code];
  if (code < 0x800) return [0xc0 | (code >> 6), sixBits(0)];
  if (code >= 0xd800 && code <= 0xdfff) return utf8('\ufffd');
  if (code < 0x10000) return [0xe0 | (code >> 12), sixBits(6), sixBits(0)];
  return [0xf0 | (code >> 18), sixBits(12), sixBits(6), sixBits(0)];
}
