import { message, REQUEST_FAILED, toError } from '../messages';
import { Reply } from './send';

/** A failed request, with what the server said about trying again. */
export interface RequestError extends Error {
  readonly status?: number;
  /** Milliseconds. */
  readonly retryAfter?: number;
}

export function requestError(url: string, cause: string, details?: object): RequestError {
  return Object.assign(new Error(message(REQUEST_FAILED, `${url}: ${cause}`)), details);
}

/** The reply's status is not a success. */
export function refusedError(
  url: string,
  { status, advice }: Reply,
  details?: object,
): RequestError {
  return requestError(url, `HTTP ${status}${advice ? ` (${advice})` : ''}`, { status, ...details });
}

/** The request got no reply at all. */
export function unsentError(url: string, cause: unknown): RequestError {
  return requestError(url, `request failed (${toError(cause).message})`, { cause });
}
