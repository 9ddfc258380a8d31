/** Where events are kept. Every call rejects while the database is away, and works again once it is back. */
export interface EventDatabase {
  /** How messages name it. It holds no password. */
  readonly name: string;
  /** Resolves once the batch is durable. An event that is there already counts once. */
  add(batch: Batch): Promise<void>;
  /** The conversions that are kept, each with the numbers that its `data` has had. */
  conversionNames(environment: string): Promise<Map<string, string[]>>;
  latestRun(experiment: ExperimentId): Promise<Run | undefined>;
  /** Adds the run unless another instance has added that number. Gives the latest run. */
  startRun(experiment: ExperimentId, run: Run): Promise<Run>;
  markRolledBack(experiment: ExperimentId, run: number, rollback: Rollback): Promise<void>;
  totals(query: TotalsQuery): Promise<Totals>;
  /** Exposures by flag, UTC day and result, from `since` on. */
  reads(environment: string, since: number, key?: string): Promise<DayOfReads[]>;
  deleteBefore(time: number): Promise<void>;
  close(): Promise<void>;
}

export interface ExperimentId {
  /** In lower case. */
  readonly environment: string;
  readonly key: string;
}

export interface Batch {
  readonly environment: string;
  /** Whether it came with a token. */
  readonly isTrusted: boolean;
  readonly exposures: readonly Exposure[];
  readonly conversions: readonly Conversion[];
}

/** An id with its kind, such as `visitorId:4f2a`, so that a user and a visitor never share one. */
export type Subject = string;

/** Two are the same event if `key`, `viewer`, `time` and `result` are. */
export interface Exposure {
  readonly key: string;
  /** Whom the split buckets on, or else the user or visitor. Empty if the event names nobody. */
  readonly viewer: Subject;
  /** Epoch milliseconds. */
  readonly time: number;
  /** The variant's name, or else the value as short text. */
  readonly result: string;
  /** How it fits the flag's split. Absent unless the reason was `SPLIT` and the flag has one. */
  readonly fit?: 'possible' | 'impossible' | 'no-subject';
}

/** Two are the same event if every field is the same. */
export interface Conversion {
  readonly name: string;
  /** Each id that it carries. It counts for all of them. */
  readonly subjects: readonly Subject[];
  readonly time: number;
  /** The finite numbers in its `data`. */
  readonly numbers: Readonly<Record<string, number>>;
  /** Tells apart conversions of one name, person and millisecond. */
  readonly sequence: number;
}

/** A stretch of time in which a split stayed the same. */
export interface Run {
  /** From 1. */
  readonly number: number;
  readonly signature: string;
  /** Earlier exposures do not count. It is 0 for the first run. */
  readonly startedAt: number;
  readonly rollback?: Rollback;
}

export interface Rollback {
  readonly at: number;
  readonly reason: string;
}

/** With no `field`, whether a subject had the conversion. With one, the sum of that number. */
export interface Metric {
  readonly conversion: string;
  readonly field?: string;
}

export interface TotalsQuery extends ExperimentId {
  readonly since: number;
  readonly isTrustedOnly: boolean;
  readonly metrics: readonly Metric[];
}

export interface Totals {
  /** The subjects of each variant, in at most 60 spans by their first exposure, oldest first. */
  readonly cohorts: readonly Cohort[];
  /** Subjects who are in no cohort, because they were seen in two variants. */
  readonly inSeveralVariants: number;
  /** Those who were seen only in a variant that the split cannot give them. */
  readonly impossible: number;
  /** Exposures that lack the id which the split buckets on. */
  readonly withoutSubject: number;
}

export interface Cohort {
  /** The end of the span. Every variant has the same spans, but an empty one is left out. */
  readonly until: number;
  readonly variant: string;
  readonly subjects: number;
  /** For each metric of the query, over each subject's conversions from their first exposure on. */
  readonly sums: readonly Sums[];
}

export interface Sums {
  readonly sum: number;
  readonly sumOfSquares: number;
}

export interface DayOfReads {
  readonly key: string;
  /** The day's first millisecond. */
  readonly day: number;
  readonly result: string;
  readonly count: number;
  readonly lastRead: number;
}
