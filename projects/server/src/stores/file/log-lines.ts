import { FileHandle } from 'node:fs/promises';

const CHUNK = 1 << 16;
const NEWLINE = 10;

/** One or more whole lines of a file, with their line ends. */
export interface Lines {
  readonly bytes: Buffer;
  readonly start: number;
}

/** The whole lines before the offset `end`, in blocks from last to first. */
export async function* blocksBefore(file: FileHandle, end: number): AsyncGenerator<Lines> {
  /** What has been read of a line whose start has not, last part first. Unset until a line ends. */
  let parts: Buffer[] | undefined;
  for (let position = end; position > 0;) {
    const length = Math.min(CHUNK, position);
    position -= length;
    let { buffer } = await file.read(Buffer.alloc(length), 0, length, position);
    if (!parts) {
      buffer = buffer.subarray(0, buffer.lastIndexOf(NEWLINE) + 1);
      if (!buffer.length) continue;
      parts = [];
    }
    const firstStart = position ? buffer.indexOf(NEWLINE) + 1 : 0;
    if (position && !firstStart) {
      parts.push(buffer);
      continue;
    }
    const bytes = Buffer.concat([buffer.subarray(firstStart), ...parts.reverse()]);
    parts = [buffer.subarray(0, firstStart)];
    if (bytes.length) yield { bytes, start: position + firstStart };
  }
}

/** Each line of a block, last first. */
export function* eachLine({ bytes, start }: Lines): Generator<Lines> {
  for (let end = bytes.length; end > 0;) {
    const from = end > 1 ? bytes.lastIndexOf(NEWLINE, end - 2) + 1 : 0;
    yield { bytes: bytes.subarray(from, end), start: start + from };
    end = from;
  }
}
