import { Schedule, Test } from 'ngx-flagline/internal/core';

export interface Filter {
  readonly test: Test;
  /** Present when `test` reads the time. */
  readonly schedule?: Schedule;
}

export const ALWAYS: Filter = { test: () => true };
export const NEVER: Filter = { test: () => false };
