import { Evaluation } from 'ngx-flagline/internal/core';
import { Observable } from 'rxjs';

/** Who is asking, in a vendor's own shape. */
export type VendorContext = Readonly<Record<string, unknown>>;

/** A vendor's client, which holds the values of one context at a time. */
export interface Vendor {
  /** Emits when the values may have changed, or an error when the client reports one. */
  readonly events: Observable<Error | void>;
  /** Resolves once the client has finished loading, whether or not that worked. */
  whenSettled(): Promise<void>;
  /** Why the client's values are missing or out of date, if so. */
  failure(): Error | undefined;
  /** True if, despite the failure, it has values that were right for its context. */
  isMerelyStale?(): boolean;
  context(): VendorContext;
  /** Loads the values for `context`, or rejects. */
  identify(context: VendorContext): Promise<void>;
  /** Every value, read as silently as the client allows. */
  read(): (readonly [string, Evaluation])[];
  /** Reads one flag in the way that the vendor counts. */
  expose(key: string): void;
}
