import { checkSize } from './limits';

/** The text of a file, or undefined when `input` is neither text nor bytes. */
export function toText(input: unknown): string | undefined {
  if (typeof input === 'string') {
    checkSize(input.length);
    return input.replace(/^\uFEFF/, '');
  }
  if (ArrayBuffer.isView(input)) {
    return decode(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  }
  // `instanceof` misses a buffer from another realm, such as an iframe or a test sandbox.
  const isBuffer = Object.prototype.toString.call(input) === '[object ArrayBuffer]';
  return isBuffer ? decode(new Uint8Array(input as ArrayBuffer)) : undefined;
}

function decode(bytes: Uint8Array): string {
  checkSize(bytes.length);
  const [first, second] = bytes;
  // Flag files start with an ASCII character, so a zero byte shows UTF-16 that has no mark.
  if (second === 0 || first === 0xff) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0 || first === 0xfe) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some Node versions decode this as Latin-1 and lose € and curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
