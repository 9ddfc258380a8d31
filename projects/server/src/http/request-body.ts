import { Context } from 'hono';
import { FlagError, parseJson, Path, Reading } from 'ngx-flagline/internal/core';
import { quoteLargeIntegers, roundedNumbers } from 'ngx-flagline/internal/flag-file';
import { Refusal } from '../editing/refusal';
import { wasLostInParsing } from './parsed-body';

export const MAX_EVALUATION_BODY = 64 * 1024;
export const MAX_ADMIN_BODY = 1024 * 1024;

/** The request's bytes. One over `limit` is refused as soon as that shows. */
export async function readBody({ req, env }: Context, limit: number): Promise<Buffer> {
  if (wasLostInParsing(env?.incoming)) {
    throw new Refusal(
      400,
      'A form parser has read the body first. Send "Content-Type: application/json", or mount the flag server ahead of express.urlencoded().',
    );
  }
  const tooLarge = (): Refusal =>
    new Refusal(413, `The body is over the limit of ${limit / 1024} KiB. Send less.`);
  const declared = req.header('Content-Length');
  if (declared !== undefined) {
    if (Number(declared) > limit) throw tooLarge();
    // Hono's own limit builds a stream for every request, which costs more than evaluating it.
    return Buffer.from(await req.raw.arrayBuffer());
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = req.raw.body?.getReader();
  for (let chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) {
    if ((size += chunk.length) > limit) throw tooLarge();
  }
  return Buffer.concat(chunks);
}

/**
 * An admin's body is read as a flag file is: comments and any usual encoding are fine. A number
 * that would be stored as another is refused.
 */
export function readJson<T>(c: Context, read: (body: unknown) => T): Promise<T> {
  return readDocument(c, (body, text) => {
    const [rounded] = roundedNumbers(text, body);
    if (rounded) throw badBody(rounded.path, rounded.cause);
    return read(body);
  });
}

/** Like `readJson`, for a body that holds a context, whose large integers are kept as text. */
export function readJsonWithContext<T>(c: Context, read: (body: unknown) => T): Promise<T> {
  return readDocument(c, (_, text) => read(parseJson(quoteLargeIntegers(text))));
}

async function readDocument<T>(c: Context, read: (body: unknown, text: string) => T): Promise<T> {
  try {
    const reading = new Reading(await readBody(c, MAX_ADMIN_BODY), '');
    return read(reading.document(), reading.text!);
  } catch (error) {
    throw error instanceof FlagError ? badBody(error.path, error.message) : error;
  }
}

function badBody(path: Path, cause: string): Refusal {
  return new Refusal(400, `${['body', ...path].join('.')}: ${cause}`);
}
