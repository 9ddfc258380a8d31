import { FileHandle } from 'node:fs/promises';

const CHUNK = 1 << 16;
const NEWLINE = 10;

export interface Line {
  /** Without the line end. */
  readonly bytes: Buffer;
  readonly start: number;
  /** Where the next line starts. */
  readonly end: number;
}

/** The whole lines before the offset `end`, last first, in one batch for each read. */
export async function* linesBefore(file: FileHandle, end: number): AsyncGenerator<Line[]> {
  /** The parts read so far of the line that ends at `lineEnd`, which is unset until one is found. */
  let parts: Buffer[] = [];
  let lineEnd: number | undefined;
  for (let position = end; position > 0;) {
    const length = Math.min(CHUNK, position);
    position -= length;
    const { buffer } = await file.read(Buffer.alloc(length), 0, length, position);
    const lines: Line[] = [];
    for (let rest = length; ;) {
      const newline = rest ? buffer.lastIndexOf(NEWLINE, rest - 1) : -1;
      if (lineEnd !== undefined) parts.push(buffer.subarray(newline + 1, rest));
      if (newline < 0 && position > 0) break;
      const start = position + newline + 1;
      if (lineEnd !== undefined) {
        const bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts.reverse());
        lines.push({ bytes, start, end: lineEnd });
      }
      if (newline < 0) break;
      [parts, lineEnd, rest] = [[], start, newline];
    }
    yield lines;
  }
}
