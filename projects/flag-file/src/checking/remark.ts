import { Path } from 'ngx-flagline/internal/core';

/** Something to mend in a flag that is valid. */
export interface Remark {
  readonly severity: 'error' | 'warning';
  readonly cause: string;
  /** The place, from the flag's definition. */
  readonly within: Path;
}

/** A warning about one of a flag's rules. */
export interface RuleRemark {
  readonly index: number;
  readonly cause: string;
  /** The field of the rule, if it is about one. */
  readonly field?: string;
}
