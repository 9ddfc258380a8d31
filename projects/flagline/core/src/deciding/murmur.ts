interface Progress {
  hash: number;
  /** Up to three bytes that wait for a fourth. */
  block: number;
  length: number;
}

/**
 * MurmurHash3 x86 32-bit over the UTF-8 bytes of `prefix + text`. The prefix is hashed once, here,
 * and a call allocates nothing.
 */
export function murmurAfter(prefix: string, seed = 0): (text: string) => number {
  const afterPrefix: Progress = { hash: seed, block: 0, length: 0 };
  digest(afterPrefix, prefix, true);
  return (text) => digest(afterPrefix, text, false) >>> 0;
}

function digest(progress: Progress, text: string, keepProgress: boolean): number {
  let { hash, block, length } = progress;
  for (let index = 0; index < text.length; index++) {
    let bytes = text.charCodeAt(index);
    if (bytes > 0x7f) {
      const codePoint = text.codePointAt(index)!;
      if (codePoint > 0xffff) index++;
      bytes = utf8(codePoint);
    }
    do {
      block |= (bytes & 0xff) << ((length++ & 3) << 3);
      if (!(length & 3)) {
        hash ^= scramble(block);
        hash = (Math.imul((hash << 13) | (hash >>> 19), 5) + 0xe6546b64) | 0;
        block = 0;
      }
    } while ((bytes >>>= 8));
  }
  if (keepProgress) Object.assign(progress, { hash, block, length });
  hash ^= scramble(block) ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function scramble(block: number): number {
  block = Math.imul(block, 0xcc9e2d51);
  return Math.imul((block << 15) | (block >>> 17), 0x1b873593);
}

/** The UTF-8 bytes of a code point above 127, first byte lowest. */
function utf8(codePoint: number): number {
  // Half a surrogate pair becomes the replacement character, as in TextEncoder.
  if (codePoint >> 11 === 0x1b) codePoint = 0xfffd;
  const count = codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  let bytes = 0;
  for (let left = count; --left; codePoint >>= 6) bytes = (bytes | 0x80 | (codePoint & 0x3f)) << 8;
  return bytes | ((0xf00 >> count) & 0xff) | codePoint;
}
