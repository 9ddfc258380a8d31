export interface Source {
  readonly fileName: string;
  readonly text: string;
}

/** A stretch of a file. */
export interface Place {
  readonly source: Source;
  readonly offset: number;
  readonly end: number;
}
