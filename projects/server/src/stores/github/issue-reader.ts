import { RateLimit } from './rate-limit';

const TIMEOUT = 10_000;
const MAX_REDIRECTS = 5;

const REMEDIES: Readonly<Record<number, string>> = {
  401: 'The token is wrong or has expired. Replace it.',
  403: "Let the token read the repository's issues.",
  404: 'Check the name. A private repository needs a token that may read its issues.',
  410: 'The issue was deleted, or issues are switched off. Name another.',
};

/** Asks GitHub for one issue's text. Calls must not overlap. */
export class IssueReader {
  readonly rateLimit = new RateLimit();
  private known?: { readonly body: string; readonly etag: string | null };
  private request?: AbortController;

  constructor(
    private url: URL,
    private readonly token: string | undefined,
  ) {}

  async read(): Promise<string> {
    this.rateLimit.pause = 0;
    let url = this.url;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const { response, text } = await this.get(url);
      const { status, headers } = response;
      if (this.rateLimit.note(response, text)) {
        const advice = this.token ? 'Poll less often.' : 'A token raises the limit.';
        throw new Error(`GitHub's rate limit is reached, so requests wait for it. ${advice}`);
      }
      if (status === 304 && this.known) return this.known.body;
      if (status === 200)
        return (this.known = { body: bodyOf(text), etag: headers.get('ETag') }).body;
      const location = headers.get('Location');
      if (!location || ![301, 302, 307, 308].includes(status))
        throw new Error(
          `GitHub answered ${status}. ${REMEDIES[status] ?? 'It will be asked again.'}`,
        );
      const target = new URL(location, url);
      if (target.origin !== url.origin)
        throw new Error(
          'GitHub redirected to another host, which is not followed. Check the API URL.',
        );
      // A transferred issue, or a renamed repository.
      if (url === this.url && (status === 301 || status === 308)) this.url = target;
      url = target;
    }
    throw new Error(`GitHub redirected over ${MAX_REDIRECTS} times. Check the API URL.`);
  }

  abort(): void {
    this.request?.abort();
  }

  private async get(url: URL): Promise<{ response: Response; text: string }> {
    const request = (this.request = new AbortController());
    const timer = setTimeout(() => request.abort(new Error('no answer in time')), TIMEOUT);
    const headers = {
      Accept: 'application/vnd.github+json',
      'User-Agent': 'ngx-flagline',
      ...(this.token && { Authorization: `Bearer ${this.token}` }),
      ...(this.known?.etag && { 'If-None-Match': this.known.etag }),
    };
    try {
      const response = await fetch(url, { headers, redirect: 'manual', signal: request.signal });
      return { response, text: await response.text() };
    } catch (error) {
      const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
      throw new Error(
        `GitHub cannot be reached (${cause?.code ?? message}). Check the network and the API URL.`,
        { cause: error },
      );
    } finally {
      clearTimeout(timer);
    }
  }
}

function bodyOf(reply: string): string {
  try {
    // An issue with no text has null.
    const { body } = JSON.parse(reply);
    if (body === null || typeof body === 'string') return body ?? '';
  } catch {
    // Such as a proxy's sign-in page.
  }
  throw new Error('the answer is not a GitHub issue. Check the API URL.');
}
