import { Path } from 'ngx-flagline/internal/core';

/** Something to mend in a flag that is valid. */
export interface Remark {
  readonly severity: 'error' | 'warning';
  readonly cause: string;
  /** The place, from the flag's definition. */
  readonly within: Path;
}
