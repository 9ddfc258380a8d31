import { FlagProblem } from 'ngx-flagline/core';

/** A request that the server will not carry out, with the HTTP status that says why. */
export class Refusal extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 409 | 412 | 413 | 422 | 429 | 503,
    message: string,
    readonly problems?: readonly FlagProblem[],
  ) {
    super(message);
  }
}
