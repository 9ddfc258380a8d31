import { FlagDocument } from 'ngx-flagline/core';
import { Observable } from 'rxjs';

export interface FlagRequest {
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** Makes it a POST. */
  readonly body?: string;
}

/** Any HTTP reply, whatever its status. */
export interface Reply {
  readonly status: number;
  readonly headers: { get(name: string): string | null };
  readonly body: FlagDocument;
}

export type Send = (request: FlagRequest) => Observable<Reply>;
