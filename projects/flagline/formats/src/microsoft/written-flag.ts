import { Path } from 'ngx-flagline/internal/core';

/** One flag as the file has it, and where. */
export interface Definition {
  readonly key: string;
  readonly path: Path;
  readonly value: unknown;
}
