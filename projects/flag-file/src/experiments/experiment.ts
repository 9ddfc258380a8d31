/** An entry of the file's `experiments`. */
export interface Experiment {
  readonly control: string;
  /** Conversions such as `order`, or numbers in them such as `order.total`, which should rise. */
  readonly goals: readonly string[];
  /** The same, which must not rise. */
  readonly guards: readonly string[];
  /** Whether a guard that is worse switches the flag off. */
  readonly rollback: boolean;
  /** Whether only events that came with a token count. */
  readonly requireToken: boolean;
}

/** How a flag divides its subjects in one environment, also while it is switched off. */
export interface Split {
  /** Changes with the weights, their order, the salt or `by`, and not with the rollout around it. */
  readonly signature: string;
  /** Percentages by variant. */
  readonly weights: ReadonlyMap<string, number>;
  /** The attribute that it buckets on. Absent for the user's id, or else the visitor's. */
  readonly by?: string;
  /** Why its arms may not be alike, such as a second rule with other weights. */
  readonly flaw?: string;
  /** Whether the id is within the rollout, and in that variant's share. */
  couldGive(id: string, variant: string, now: number): boolean;
}
