import { FlagContext, FlagError, isObject, parseJson, Reading } from 'ngx-flagline/internal/core';
import { quoteLargeIntegers } from 'ngx-flagline/internal/flag-file';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { refuseFile } from '../load-file';

const REMEDY = 'Write one context on each line, such as {"user":{"id":"u-17"}}.';

/** A line of a JSON Lines file: its context, or why it has none. */
type Line = { readonly number: number } & (
  { readonly context: FlagContext } | { readonly fault: string }
);

/** Reads a line at a time, in any encoding that a flag file may have. Blank lines are passed over. */
export async function* contextsIn(path: string): AsyncIterable<Line> {
  const input = Readable.from(byteStrings(createReadStream(path)));
  let number = 0;
  try {
    for await (const bytes of createInterface({ input, crlfDelay: Infinity })) {
      const line = parseLine(++number, Buffer.from(bytes, 'latin1'));
      if (line) yield line;
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EISDIR')
      throw new Error(`${path}: this is a folder. Name a file of contexts.`);
    refuseFile(path, error);
  }
}

/** One character for each byte, so that each line is decoded alone. UTF-16 first becomes UTF-8. */
async function* byteStrings(chunks: AsyncIterable<Buffer>): AsyncIterable<string> {
  let convert: ((chunk: Buffer) => Buffer) | undefined;
  for await (const chunk of chunks) {
    convert ??= converterFor(chunk);
    yield convert(chunk).toString('latin1');
  }
}

function converterFor([first, second]: Buffer): (chunk: Buffer) => Buffer {
  const isLittleEndian = second === 0 || first === 0xff;
  if (!isLittleEndian && first !== 0 && first !== 0xfe) return (chunk) => chunk;
  const decoder = new TextDecoder(isLittleEndian ? 'utf-16le' : 'utf-16be');
  return (chunk) => Buffer.from(decoder.decode(chunk, { stream: true }));
}

function parseLine(number: number, bytes: Buffer): Line | undefined {
  try {
    const text = new Reading(bytes, '').text!;
    if (!text.trim()) return undefined;
    const context = parseJson(quoteLargeIntegers(text));
    if (!isObject(context)) return { number, fault: `this is not an object. ${REMEDY}` };
    const { user } = context;
    if (user == null || isObject(user)) return { number, context };
    return { number, fault: `"user" is not an object. ${REMEDY}` };
  } catch (error) {
    if (!(error instanceof FlagError)) throw error;
    const place = error.column ? ` at column ${error.column}` : '';
    return { number, fault: `this cannot be read as JSON${place}. ${REMEDY}` };
  }
}
