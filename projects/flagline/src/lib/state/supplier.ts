import { FlagContext, FlagTable } from 'ngx-flagline/internal/core';
import { Observable } from 'rxjs';

/** A source as the store sees it: it gives compiled flags. */
export interface Supplier {
  /** How messages name it. */
  readonly name: string;
  readonly isShared: boolean;
  /** Runs in an injection context. The stream emits each failure as a value, and never errors. */
  call(context: FlagContext, isResuming: boolean): Observable<FlagTable | Error>;
}
