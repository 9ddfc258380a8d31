import { Problem } from './replies';

const TIMEOUT = 30_000;

export interface RequestOptions {
  readonly method?: string;
  readonly query?: Readonly<Record<string, string | number | undefined>>;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: unknown;
  readonly signal?: AbortSignal;
}

/** A request that failed. The status is 0 when no answer came. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly problems: readonly Problem[] = [],
  ) {
    super(message);
  }
}

/** Calls the admin API by a relative URL, which holds under any proxy prefix. */
export async function request<T>(
  token: string,
  path: string,
  options: RequestOptions = {},
): Promise<T> {
  const { method = 'GET', query = {}, headers, body, signal } = options;
  const url = new URL(`../api/${path}`, document.baseURI);
  for (const [name, value] of Object.entries(query))
    if (value) url.searchParams.set(name, `${value}`);
  const timeout = AbortSignal.timeout(TIMEOUT);
  const response = await fetch(url, {
    method,
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(body),
    signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
  }).catch(() => {
    throw new ApiError(0, 'The server did not answer. Check that it is running, and try again.');
  });
  if (response.status === 204) return undefined as T;
  const reply = await response.json().catch(() => undefined);
  if (response.ok && reply) return reply;
  const unexplained = `The server's answer (${response.status}) could not be read. Check its log and any proxy.`;
  throw new ApiError(
    response.status,
    reply?.error ?? reply?.errorDetails ?? unexplained,
    reply?.problems,
  );
}
