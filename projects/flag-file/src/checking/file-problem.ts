import { Hint } from 'ngx-flagline/internal/core';
import { Position } from '../locating/locate';

/** An error or a warning at a place in a file's text. */
export interface FileProblem extends Position {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly key?: string;
  /** The FL number, for a problem that the reader found. */
  readonly code?: number;
  readonly hint?: Hint;
}
