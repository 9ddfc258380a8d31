import { FlagStatus } from '../flag-types';
import { Asker } from './asker';
import {
  errorOf,
  FlagState,
  hasForeignAnswer,
  isBusy,
  isPending,
  isSettled,
  statusOf,
} from './flag-state';
import { Snapshot } from './snapshot';

/** What readers see of the state. */
export interface FlagView {
  readonly snapshot: Snapshot;
  readonly asker: Asker;
  readonly status: FlagStatus;
  readonly error?: Error;
  /** Guards may decide: the answers for this context are in, or are no longer awaited. */
  readonly isSettled: boolean;
  /** The context or some answer is still to come. */
  readonly isBusy: boolean;
  /** Some values are from a cache or a page, and their source has not confirmed them. */
  readonly hasStandIn: boolean;
  /** The source of such values may still answer before the deadline. */
  readonly isConfirming: boolean;
  /** Some values are the last identity's, on show while this one's load. */
  readonly hasForeignValues: boolean;
}

export function viewOf(state: FlagState, snapshot: Snapshot): FlagView {
  const { asker, sources } = state;
  const onStandIn = sources.filter(({ answer }) => answer?.isStandIn);
  return {
    snapshot,
    asker,
    status: statusOf(state),
    error: errorOf(state),
    isSettled: isSettled(state),
    isBusy: isBusy(state),
    hasStandIn: onStandIn.length > 0,
    isConfirming: onStandIn.some(isPending),
    hasForeignValues: sources.some((source) => hasForeignAnswer(source, asker)),
  };
}
