import { Context } from 'hono';
import { IncomingMessage } from 'node:http';
import { Refusal } from '../editing/refusal';
import { LiveFlags, Served } from '../serving/live-flags';

/** What Node's adapter adds to a request. Absent when the handler is called with a bare `Request`. */
export interface Bindings {
  readonly incoming?: IncomingMessage & { readonly baseUrl?: string };
}

export type RequestContext = Context<{ Bindings: Bindings }>;

/** Gives the name of the request's token, or rejects. */
export type Identify = (c: RequestContext) => Promise<string>;

export function servedBy({ served }: LiveFlags): Served {
  if (served) return served;
  throw new Refusal(503, "No flags have been loaded yet. The server's log says why.");
}

/** The headers that go with a refusal. */
export function refusalHeaders({ status }: Refusal): Record<string, string> {
  if (status === 401) return { 'WWW-Authenticate': 'Bearer' };
  // The rest of the body is not going to be read.
  if (status === 413) return { Connection: 'close' };
  return status === 429 || status === 503 ? { 'Retry-After': '2' } : {};
}

/** Whether an `If-Match` or `If-None-Match` header lists one of `tags`. Proxies may weaken a tag. */
export function listsTag(header: string, ...tags: string[]): boolean {
  return header
    .split(',')
    .some((listed) => tags.includes(listed.trim().replace(/^W\//, '').replaceAll('"', '')));
}
