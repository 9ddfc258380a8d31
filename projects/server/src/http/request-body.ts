import { Context } from 'hono';
import { FlagError, Reading } from 'ngx-flagline/internal/core';
import { Refusal } from '../editing/refusal';

export const MAX_EVALUATION_BODY = 64 * 1024;
export const MAX_ADMIN_BODY = 1024 * 1024;

/** The request's bytes. One over `limit` is refused as soon as that shows. */
export async function readBody({ req }: Context, limit: number): Promise<Buffer> {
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

/** An admin's body is read as a flag file is: comments and any usual encoding are fine. */
export async function readJson<T>(c: Context, read: (body: unknown) => T): Promise<T> {
  try {
    return read(new Reading(await readBody(c, MAX_ADMIN_BODY), '').document());
  } catch (error) {
    throw error instanceof FlagError
      ? new Refusal(400, `${['body', ...error.path].join('.')}: ${error.message}`)
      : error;
  }
}
