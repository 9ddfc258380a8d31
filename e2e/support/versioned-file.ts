import { createHash } from 'node:crypto';
import type { FlagEndpoint } from './flag-endpoint';

/** Serves `document` with an ETag, as a static host does. Gives the statuses sent, as they grow. */
export function serveVersioned(endpoint: FlagEndpoint, document: unknown): number[] {
  const body = JSON.stringify(document);
  const ETag = `"${createHash('sha1').update(body).digest('hex')}"`;
  const statuses: number[] = [];
  endpoint.use((request, response) => {
    const status = request.headers['if-none-match'] === ETag ? 304 : 200;
    statuses.push(status);
    // The long lifetime shows that the browser's cache never answers in the server's place.
    response.writeHead(status, { ETag, 'Cache-Control': 'max-age=86400' });
    response.end(status === 200 ? body : undefined);
  });
  return statuses;
}
