import type { RequestListener } from 'node:http';
import sirv from 'sirv';
import { type LoopbackServer, serveOnLoopback } from '../../scripts/process/loopback-server';
import { FlagEndpoint } from './flag-endpoint';

export interface Site extends LoopbackServer {
  /** Answers the flag file's path. */
  readonly flags: FlagEndpoint;
  /** Answers `path`, in place of any file. */
  endpoint(path: string): FlagEndpoint;
  /** The path of every request so far, in order. */
  readonly paths: readonly string[];
  /** Added to every later response, such as a Content-Security-Policy. */
  readonly headers: Map<string, string>;
}

/** Serves the single-page app in `folder` on a free loopback port. */
export function startSite(folder: string): Promise<Site> {
  return startSiteWith(sirv(folder, { single: true }));
}

/** Leaves to `files` every path that has no endpoint. */
export async function startSiteWith(
  files: RequestListener,
  flagPath = '/flags.json',
): Promise<Site> {
  const endpoints = new Map<string, FlagEndpoint>();
  const endpoint = (path: string): FlagEndpoint =>
    endpoints.get(path) ?? endpoints.set(path, new FlagEndpoint()).get(path)!;
  const paths: string[] = [];
  const headers = new Map<string, string>();

  const server = await serveOnLoopback((request, response) => {
    const [path] = (request.url ?? '/').split('?');
    paths.push(path);
    response.setHeaders(headers);
    if (endpoints.has(path)) endpoint(path).handle(request, response);
    else files(request, response);
  });
  return { ...server, flags: endpoint(flagPath), endpoint, paths, headers };
}
