import { Context, Hono } from 'hono';
import { CompiledFlags, quote } from 'ngx-flagline/internal/core';
import { ReadFile } from 'ngx-flagline/internal/flag-file';
import { IncomingMessage } from 'node:http';
import { Refusal } from '../editing/refusal';
import { LiveFlags, Served } from '../serving/live-flags';

/** What Node's adapter adds to a request. Absent when the handler is called with a bare `Request`. */
export interface Bindings {
  readonly incoming?: IncomingMessage & { readonly baseUrl?: string };
}

export interface Scope {
  readonly Bindings: Bindings;
  /** `caller` is the name of the request's token, once that is known. */
  readonly Variables: { caller?: string };
}

export type App = Hono<Scope>;
export type RequestContext = Context<Scope>;

/** The paths of a public route: for the first environment, and for any by its name. */
export function inEachEnvironment(path: string): string[] {
  return [path, `/env/:environment${path}`];
}

/** The environment of a public route, in lower case. */
export function routedEnvironment({ req }: RequestContext, live: LiveFlags): string {
  const name = req.param('environment') ?? live.environments[0];
  if (live.serves(name)) return name.toLowerCase();
  throw new Refusal(404, `The environment ${quote(name)} is not served. Add it to --env.`);
}

export function servedBy({ served }: LiveFlags): Served {
  return served ?? notLoaded();
}

/** The flags of a served environment, and the file that they are from. */
export function readIn({ served }: LiveFlags, environment: string): ReadFile {
  return served?.byEnvironment.get(environment) ?? notLoaded();
}

export function flagsServedIn(live: LiveFlags, environment: string): CompiledFlags {
  return readIn(live, environment).flags;
}

function notLoaded(): never {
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
