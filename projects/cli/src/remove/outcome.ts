/** The result that a flag is to have had all along. */
export interface Outcome {
  readonly key: string;
  readonly enabled: boolean;
  /** Absent when the flag file does not settle it. Reads of the value are then left. */
  readonly served?: Served;
}

export interface Served {
  readonly value: unknown;
  readonly variant?: string;
}
