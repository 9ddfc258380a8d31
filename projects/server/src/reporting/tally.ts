/** Counts by label. It is plain, so that a request pays nothing for the metrics library. */
export class Tally extends Map<string, number> {
  add(label: string, count = 1): void {
    this.set(label, (this.get(label) ?? 0) + count);
  }
}

/** What the server has done since it started. */
export class Tallies {
  readonly evaluationsByEnvironment = new Tally();
  readonly writesByToken = new Tally();
  readonly refusalsByStatus = new Tally();
  readonly noticesByOutcome = new Tally();
  readonly eventsByOutcome = new Tally();
  readonly putOffBatchesByCause = new Tally();
}
