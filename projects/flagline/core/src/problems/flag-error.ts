import { DUPLICATE } from './codes';
import { remedyFor } from './remedies';
import { VERBOSE } from './verbose';

/** The field names and list positions that lead to a place in a document. */
export type Path = readonly (string | number)[];

/** A mistake in one flag gives `VERBOSE && text`. One that spoils a whole file always has text. */
export type Cause = string | false;

/** The options that read a file as it was meant. */
export interface Hint {
  /** The name of a reader in `ngx-flagline/formats`. */
  readonly format?: string;
  readonly section?: string;
}

/** Something wrong with a flag document. */
export class FlagError extends Error {
  /** Filled in as the error passes up through the document. */
  readonly path: (string | number)[] = [];
  declare line?: number;
  declare column?: number;
  declare hint?: Hint;

  /** `word` is what the user wrote, and `known` what they could have meant. */
  constructor(
    readonly code: number,
    cause: Cause,
    word?: string,
    known?: Iterable<string> | false,
  ) {
    const remedy = VERBOSE ? ` ${remedyFor(code, word, known || [])}` : '';
    super(`${cause || 'invalid'}.${remedy} (FL${code})`);
  }
}

export function fail(
  code: number,
  cause: Cause,
  word?: string,
  known?: Iterable<string> | false,
): never {
  throw new FlagError(code, cause, word, known);
}

/** The error for a key that is given twice. `place` leads to it, unless the caller records that. */
export function repeatedKey(...place: Path): FlagError {
  const error = new FlagError(DUPLICATE, VERBOSE && 'duplicate key');
  error.path.push(...place);
  return error;
}

/** Reads `value`, and records `step` as the place of any error in it. */
export function at<V, T>(step: string | number, value: V, read: (value: V) => T): T {
  try {
    return read(value);
  } catch (error) {
    if (error instanceof FlagError) error.path.unshift(step);
    throw error;
  }
}

/** Fails as `refuse` does, with `step` as the place. */
export function failAt(step: string | number, refuse: () => never): never {
  return at(step, undefined, refuse);
}

/** Users' text, made safe and short enough for a message. */
export function quote(text: unknown): string {
  // An object from a file may have replaced its own toString.
  return JSON.stringify(
    (typeof text === 'object' ? JSON.stringify(text) : String(text)).slice(0, 80),
  );
}
