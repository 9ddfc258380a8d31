import { createHash } from 'node:crypto';
import { IncomingHttpHeaders } from 'node:http';
import { listenOnLoopback } from './server';

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  text?: string;
}

/** Follows GitHub's "Get an issue" for shop/web#12. Replies in `next` go first, one a request. */
export async function startGithub(body: string | null) {
  const github = {
    body,
    path: '/api/v3/repos/shop/web/issues/12',
    next: [] as Reply[],
    requests: [] as { path: string; headers: IncomingHttpHeaders; status: number }[],
  };
  const answer = (path: string, headers: IncomingHttpHeaders): Reply => {
    if (!headers['user-agent']) return { status: 403 };
    if (path !== github.path) return { status: 404, text: '{"message":"Not Found"}' };
    const text = JSON.stringify({ number: 12, state: 'open', body: github.body });
    const etag = `W/"${createHash('sha256').update(text).digest('hex')}"`;
    if (headers['if-none-match'] === etag) return { status: 304, headers: { etag } };
    return { status: 200, headers: { etag, 'x-ratelimit-remaining': '4999' }, text };
  };
  const url = await listenOnLoopback(({ url: path = '', headers }, response) => {
    const reply = github.next.shift() ?? answer(path, headers);
    github.requests.push({ path, headers, status: reply.status });
    response.writeHead(reply.status, reply.headers).end(reply.text);
  });
  return Object.assign(github, { url, apiUrl: `${url}/api/v3` });
}
