import { FlagTable } from 'ngx-flagline/internal/core';
import { Asker } from './asker';
import { Layer } from './snapshot';

/** All that can happen to the state. */
export type StoreEvent =
  | ContextChanged
  | ({ readonly type: 'answered'; readonly flags: FlagTable } & FromCall)
  | ({ readonly type: 'failed'; readonly error: Error } & FromCall)
  | ({ readonly type: 'ended' } & FromCall)
  | { readonly type: 'deadlinePassed'; readonly timeout: number }
  | { readonly type: 'refreshWanted' }
  /** The context or the defaults could not be read. */
  | { readonly type: 'setUpFailed'; readonly error: Error }
  /** A spec goes back to before the first answer. */
  | { readonly type: 'restarted' };

export interface ContextChanged {
  readonly type: 'contextChanged';
  readonly asker: Asker;
  /** What is on hand for this asker, by the position of its source. */
  readonly standIns: readonly (StandIn | undefined)[];
}

export interface FromCall {
  /** The source's position. */
  readonly source: number;
  readonly call: number;
}

/** Results for an asker that did not come from the source just now. */
export interface StandIn extends Layer {
  /**
   * `ifNothingElse`: only while there is no other answer to show. `untilAnswered`: at once, and the
   * source is asked. `asAnswer`: at once, and the source need not be asked.
   */
  readonly use: 'ifNothingElse' | 'untilAnswered' | 'asAnswer';
}
