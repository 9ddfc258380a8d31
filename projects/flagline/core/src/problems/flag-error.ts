import { remedyFor } from './remedies';

declare const ngDevMode: unknown;

/** The field names and list positions that lead to a place in a document. */
export type Path = readonly (string | number)[];

/** Something wrong with a flag document. */
export class FlagError extends Error {
  /** Filled in as the error passes up through the document. */
  readonly path: (string | number)[] = [];
  declare line?: number;
  declare column?: number;

  /** `word` is what the user wrote, and `known` what they could have meant. */
  constructor(
    readonly code: number,
    cause: string,
    word?: string,
    known?: Iterable<string>,
  ) {
    // A production build of an Angular app keeps the cause and the number, and drops the advice.
    const remedy =
      typeof ngDevMode === 'undefined' || ngDevMode ? remedyFor(code, word, known) : '';
    super(`${cause}.${remedy} (FL${code})`);
  }
}

export function fail(code: number, cause: string, word?: string, known?: Iterable<string>): never {
  throw new FlagError(code, cause, word, known);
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

/** Users' text, made safe and short enough for a message. */
export function quote(text: unknown): string {
  // An object from a file may have replaced its own toString.
  return JSON.stringify(
    (typeof text === 'object' ? JSON.stringify(text) : String(text)).slice(0, 80),
  );
}
