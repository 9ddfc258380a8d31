import { Context } from 'hono';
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
