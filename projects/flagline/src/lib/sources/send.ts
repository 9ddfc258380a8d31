import { FlagDocument } from 'ngx-flagline/core';
import { Observable } from 'rxjs';

export interface FlagRequest {
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** Makes it a POST. */
  readonly body?: string;
  readonly credentials?: RequestCredentials;
}

/** Any HTTP reply, whatever its status. */
export interface Reply {
  readonly status: number;
  readonly headers: { get(name: string): string | null };
  readonly body: FlagDocument;
  /** What the transport can add to the message, should the status be a refusal. */
  readonly advice?: string;
}

export type Send = (request: FlagRequest) => Observable<Reply>;
