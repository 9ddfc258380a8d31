import { Fields, isObject } from 'ngx-flagline/internal/core';

/** Longer than a server waits for its store's lock. */
const TIMEOUT = 30_000;

interface Call {
  readonly query: Readonly<Record<string, string | undefined>>;
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
}

/** Calls a flag server's admin API, with the token in `FLAGLINE_TOKEN`. */
export class AdminClient {
  readonly address: string;
  private readonly token = readToken();

  constructor(url: string) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    // The text is not shown, since it may hold a password.
    if (!parsed || !/^https?:$/.test(parsed.protocol))
      throw new Error('--server is not a URL. Write such as https://flags.example.com.');
    if (parsed.username || parsed.password || parsed.search)
      throw new Error('--server takes no password or query. Use FLAGLINE_TOKEN and --env.');
    this.address = parsed.origin + parsed.pathname.replace(/\/+$/, '');
  }

  async call(method: string, path: string, { query, body, headers }: Call): Promise<Fields> {
    const url = new URL(`${this.address}/api/${path}`);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, value);
    const unreachable = (error: Error): never => this.refuseUnreachable(method, error);
    const response = await fetch(url, {
      method,
      headers: {
        Authorization: `Bearer ${this.token}`,
        'Content-Type': 'application/json',
        ...headers,
      },
      body: JSON.stringify(body),
      // The token is for this address alone.
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT),
    }).catch(unreachable);
    const reply = objectIn(await response.text().catch(unreachable));
    if (response.ok && reply) return reply;
    throw new Error(`${this.address} answered ${response.status}${causeOf(response, reply)}`);
  }

  private refuseUnreachable(method: string, { cause, message }: Error): never {
    const { code, message: detail = message } = (cause ?? {}) as NodeJS.ErrnoException;
    const remedy =
      method === 'GET'
        ? 'Nothing was changed. Check the URL, and that the server is running.'
        : 'The change may have been made. Check the flag, and try again.';
    throw new Error(`${this.address} gave no answer (${code ?? detail}). ${remedy}`);
  }
}

function readToken(): string {
  const token = process.env['FLAGLINE_TOKEN']?.trim();
  if (!token) throw new Error('--server needs a token. Set FLAGLINE_TOKEN.');
  // An error from `fetch` would show the token.
  if (/[^ -~]/.test(token))
    throw new Error('FLAGLINE_TOKEN has a character that no header can hold. Copy it again.');
  return token;
}

function objectIn(text: string): Fields | undefined {
  try {
    const reply: unknown = JSON.parse(text);
    return isObject(reply) ? reply : undefined;
  } catch {
    return undefined;
  }
}

function causeOf({ status, headers }: Response, reply: Fields | undefined): string {
  if (headers.has('Location'))
    return `, a redirect to ${headers.get('Location')}. Give --server the final address.`;
  if (status === 401) return '. Set FLAGLINE_TOKEN to a token of this server.';
  if (status !== 404 && typeof reply?.['error'] === 'string') return `: ${reply['error']}`;
  return ', which is not the admin API. Give --server the root of a flag server, with no /api or /env/NAME.';
}
