import { FlagTable } from 'ngx-flagline/internal/core';
import { message } from '../messages';
import { Asker } from './asker';
import { StandIn } from './events';
import { hasAnswerFor, hasAnswerForAll, isPending, SourceState } from './flag-state';

/** What a new context does to one source. */
export function followContext(
  before: SourceState,
  asker: Asker,
  standIn: StandIn | undefined,
  isFirstContext: boolean,
): SourceState {
  const source = offer(before, standIn, asker);
  if (standIn?.use === 'asAnswer') return { ...ask(source, 'idle'), isResuming: true };
  if (hasAnswerForAll(source)) return source.error ? ask(source, 'refreshing') : source;
  // An app starts at once on a stand-in. After that, what is on show is an earlier context's.
  const canStart = isFirstContext && source.answer?.isStandIn && hasAnswerFor(source, asker);
  const progress = canStart ? 'refreshing' : 'awaited';
  // A shared document that is on its way will do for this context too.
  return source.isShared && isPending(source) ? { ...source, progress } : ask(source, progress);
}

export function askAgain(source: SourceState): SourceState {
  return ask(source, isPending(source) ? source.progress : 'refreshing');
}

export function accept(source: SourceState, flags: FlagTable, { identity }: Asker): SourceState {
  const answer = { name: 'source', flags, owner: identity } as const;
  return { ...source, answer, progress: 'idle', error: undefined };
}

export function fail(source: SourceState, error: Error): SourceState {
  return { ...source, progress: 'idle', error };
}

export function failIfPending(source: SourceState, code: number, cause: string): SourceState {
  return isPending(source)
    ? fail(source, new Error(message(code, `${source.name} ${cause}`)))
    : source;
}

function ask(source: SourceState, progress: SourceState['progress']): SourceState {
  return { ...source, progress, call: source.call + 1, isResuming: false, isOpen: true };
}

function offer(
  source: SourceState,
  standIn: StandIn | undefined,
  { identity }: Asker,
): SourceState {
  if (!standIn) return { ...source, reserve: undefined };
  const { name, flags, use } = standIn;
  const reserve = { name, flags, owner: identity, isStandIn: use !== 'asAnswer' };
  const answer = use === 'ifNothingElse' ? (source.answer ?? reserve) : reserve;
  return { ...source, answer, reserve };
}
