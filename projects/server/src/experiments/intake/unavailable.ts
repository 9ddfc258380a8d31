import { Refusal } from '../../editing/refusal';

/** For a failed call of the database, which has told the log why. */
export function unavailable(): never {
  throw new Refusal(
    503,
    "The event database cannot be used. Try again. The server's log says why.",
  );
}
