import { Evaluation } from 'ngx-flagline/core';

/** The same shape as the browser's `FlagEvent`, whose types would bring Angular's along. */
export interface RequestEvent {
  readonly type: 'exposure' | 'conversion';
  /** The flag's key, or the name given to `track()`. */
  readonly key: string;
  /** `user.id`, as text. */
  readonly user?: string;
  readonly visitorId?: string;
  /** The ids that splits name in `by`, by attribute. */
  readonly ids?: Readonly<Record<string, string>>;
  /** Epoch milliseconds. */
  readonly time: number;
  /** 1, 2, … on a conversion that repeats a name within one millisecond. */
  readonly sequence?: number;
  readonly value?: unknown;
  readonly variant?: string;
  readonly reason?: Evaluation['reason'];
  /** What was given to `track()`. */
  readonly data?: Readonly<Record<string, unknown>>;
}

/** Takes each event. No request waits for it, or fails with it. */
export type RequestEventSink = (event: RequestEvent) => unknown;

/** A flag server that keeps events. */
export interface EventServer {
  /** Where it is served, such as `https://flags.example.com`. */
  readonly url: string;
  readonly token: string;
  /** The longest that an event waits for others, in milliseconds. Default 1000. */
  readonly interval?: number;
}

/** Where events go. */
export interface Outlet {
  /** Throws if the event cannot be written. */
  send(event: RequestEvent): void;
  /** Gives those that are waiting a moment to go out. Never rejects. */
  close(): Promise<void>;
}

/** How many events an outlet holds, and how many milliseconds its `close` waits for them. */
export const MAX_WAITING = 50_000;
export const GRACE = 5000;
