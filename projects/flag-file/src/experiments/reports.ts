export type Verdict = 'better' | 'worse' | 'unclear';

/** The body of `GET /api/results/:key`. */
export interface Results {
  readonly control: string;
  readonly arms: Readonly<Record<string, { readonly subjects: number }>>;
  /** By metric, and then by variant. */
  readonly metrics: Readonly<Record<string, Readonly<Record<string, Estimate>>>>;
  readonly warnings: readonly ResultWarning[];
  /** What each metric is, and what it says so far in words that need no statistics. */
  readonly findings: Readonly<Record<string, Finding>>;
  /** The same figures for the subjects who had come by each time, oldest first. */
  readonly history: readonly { readonly time: number; readonly metrics: Results['metrics'] }[];
  /** When the experiment last started afresh. Absent if it never has. */
  readonly since?: number;
  readonly rollback?: { readonly at: number; readonly reason: string };
}

/** The control has only a `mean`. A lift and its interval need a control whose mean is not 0. */
export interface Estimate {
  readonly mean: number;
  /** Relative to the control: 0.1 is 10% more. */
  readonly lift?: number;
  readonly interval?: readonly [low: number, high: number];
  readonly verdict?: Verdict;
}

export interface Finding {
  readonly role: 'goal' | 'guard';
  readonly kind: 'share' | 'sum';
  /** One for each variant but the control. */
  readonly sentences: Readonly<Record<string, string>>;
}

export interface ResultWarning {
  readonly kind: string;
  readonly message: string;
}

/** The body of `GET /api/usage`. A flag that was never read is not in it. */
export interface Usage {
  readonly flags: Readonly<Record<string, FlagUsage>>;
  /** The conversions that have come, each with the numbers in its `data`. */
  readonly conversions: Readonly<Record<string, readonly string[]>>;
  readonly keptDays: number;
}

export interface FlagUsage {
  readonly lastRead: number;
  /** Present once it has given everyone one result for 30 days. */
  readonly readyToRemove?: { readonly result: string; readonly command: string };
}

/** The body of `GET /api/usage/:key`. */
export interface UsageByDay extends Partial<FlagUsage> {
  /** Oldest first. `day` is a UTC date, and `results` counts exposures. */
  readonly days: readonly { readonly day: string; readonly results: Record<string, number> }[];
}
