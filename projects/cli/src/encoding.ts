const MARK = '\ufeff';

const ENCODINGS: readonly ((text: string) => Buffer)[] = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(text, 'utf16le'),
  (text: string) => Buffer.from(text, 'utf16le').swap16(),
].flatMap((encode) => [encode, (text: string) => encode(MARK + text)]);

/** `after`, in the encoding in which `bytes` hold `before`, with the same byte-order mark. */
export function encodeLike(bytes: Buffer, before: string, after: string): Buffer {
  const encode = [...ENCODINGS, toWindows1252].find((each) => each(before).equals(bytes));
  if (!encode) throw new Error('its encoding is damaged. Save it as UTF-8');
  const encoded = encode(after);
  if (encode === toWindows1252 && fromWindows1252(encoded) !== after)
    throw new Error('its encoding cannot hold the new text. Save it as UTF-8');
  return encoded;
}

function toWindows1252(text: string): Buffer {
  const letters = fromWindows1252(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const byteOf = new Map([...letters].map((letter, byte) => [letter, byte]));
  return Buffer.from(Array.from(text, (letter) => byteOf.get(letter) ?? 0));
}

function fromWindows1252(bytes: Uint8Array): string {
  // Without `stream`, some Node versions decode this as Latin-1.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
