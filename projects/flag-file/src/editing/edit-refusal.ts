import { FlagProblem } from 'ngx-flagline/core';

/** An edit that is not made. It `conflicts` with how the file is laid out, or is `invalid` in itself. */
export class EditRefusal extends Error {
  constructor(
    readonly kind: 'conflicts' | 'invalid',
    message: string,
    /** Within the edited flag, a path starts at its definition. */
    readonly problems?: readonly FlagProblem[],
  ) {
    super(message);
  }
}
