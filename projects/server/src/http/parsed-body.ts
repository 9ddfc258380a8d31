import { IncomingMessage } from 'node:http';

type ParsedRequest = IncomingMessage & { body?: unknown; rawBody?: Buffer };

/** The requests whose bytes are gone, and whether their meaning is gone too. */
const parsed = new WeakMap<IncomingMessage, { isLost: boolean }>();

/** A body parser ahead of us has used up the stream. The adapter reads `rawBody` in its place. */
export function restoreBody(request: ParsedRequest): void {
  const { body } = request;
  if (body === undefined || !request.readableEnded || request.rawBody) return;
  if (Buffer.isBuffer(body) || typeof body === 'string') {
    request.rawBody = Buffer.from(body);
    return;
  }
  const isForm = /^application\/x-www-form-urlencoded/i.test(request.headers['content-type'] ?? '');
  const text = isForm ? jsonInForm(request) : JSON.stringify(body);
  request.rawBody = Buffer.from(text ?? '');
  parsed.set(request, { isLost: text === undefined });
}

export function wasParsed(request: IncomingMessage | undefined): boolean {
  return !!request && parsed.has(request);
}

export function wasLostInParsing(request: IncomingMessage | undefined): boolean {
  return !!request && !!parsed.get(request)?.isLost;
}

/** `curl -d` labels JSON as a form, which a parser makes the name of one empty field. */
function jsonInForm({ body, headers }: ParsedRequest): string | undefined {
  const fields = Object.entries(body ?? {});
  const [name, value] = fields[0] ?? ['', ''];
  const isWhole =
    value === '' && Buffer.byteLength(name) === Number(headers['content-length'] ?? 0);
  // A space between quotes may have been a plus, as in a time zone.
  const mayDiffer = name.match(/"(?:\\.|[^"\\])*"/g)?.some((text) => text.includes(' '));
  return isWhole && !mayDiffer ? name : undefined;
}
