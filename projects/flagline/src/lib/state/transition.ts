import { message, NO_ANSWER, NO_CONTEXT, TIMED_OUT } from '../messages';
import { ContextChanged, FromCall, StoreEvent } from './events';
import {
  FlagState,
  hasAnswerFor,
  hasForeignAnswer,
  isPending,
  isSettled,
  SourceState,
} from './flag-state';
import { accept, askAgain, fail, failIfPending, followContext } from './source-transitions';

/** A context that changes faster than a source answers must not keep guards waiting for ever. */
const MAX_POSTPONEMENTS = 10;

/** The state after `event`. It is pure: the store makes the calls and sets the timer that it implies. */
export function transition(state: FlagState, event: StoreEvent): FlagState {
  return dropForeignAnswers(endLoading(apply(state, event)));
}

function apply(state: FlagState, event: StoreEvent): FlagState {
  if ('call' in event && event.call !== state.sources[event.source].call) return state;
  switch (event.type) {
    case 'contextChanged':
      return changeContext(state, event);
    case 'answered':
      return changeSource({ ...state, error: undefined }, event, (source) =>
        accept(source, event.flags, state.asker),
      );
    case 'failed':
      return changeSource(state, event, (source) => fail(source, event.error));
    case 'ended':
      return changeSource(state, event, (source) => ({
        ...failIfPending(source, NO_ANSWER, 'gave no answer'),
        isOpen: false,
      }));
    case 'deadlinePassed':
      return giveUp(state, `within ${event.timeout} ms`);
    case 'refreshWanted':
      return refresh(state);
    case 'setUpFailed':
      return { ...state, error: event.error };
    case 'restarted':
      return refresh({
        ...state,
        isLoading: true,
        sources: state.sources.map((source) => ({
          ...source,
          answer: undefined,
          error: undefined,
        })),
      });
  }
}

function changeContext(state: FlagState, { asker, standIns }: ContextChanged): FlagState {
  const isNewIdentity = asker.identity !== state.asker.identity;
  return {
    ...(isNewIdentity ? startLoading(state) : postponeDeadline(state)),
    asker,
    isAskerKnown: true,
    sources: state.sources.map((source, index) =>
      followContext(source, asker, standIns[index], !state.isAskerKnown),
    ),
  };
}

function changeSource(
  state: FlagState,
  call: FromCall,
  change: (source: SourceState) => SourceState,
): FlagState {
  const sources = state.sources.map((each, index) => (index === call.source ? change(each) : each));
  return { ...state, sources };
}

function refresh(state: FlagState): FlagState {
  // The context's arrival will ask.
  if (state.isLoading && !state.isAskerKnown) return state;
  return { ...postponeDeadline(state), sources: state.sources.map(askAgain) };
}

function giveUp(state: FlagState, wait: string): FlagState {
  const lacksContext = state.isLoading && !state.isAskerKnown;
  return {
    ...state,
    isLoading: false,
    sources: state.sources.map((source) =>
      failIfPending(source, TIMED_OUT, `timed out: no answer ${wait}`),
    ),
    error: lacksContext
      ? new Error(message(NO_CONTEXT, `the context was not known ${wait}`))
      : state.error,
  };
}

function startLoading(state: FlagState): FlagState {
  return state.isLoading
    ? state
    : { ...state, isLoading: true, deadline: state.deadline + 1, postponements: 0 };
}

/** New calls get the whole timeout. While loading, one deadline holds however many are made. */
function postponeDeadline(state: FlagState): FlagState {
  const postponements = isSettled(state) ? 0 : state.postponements + 1;
  if (state.isLoading || postponements > MAX_POSTPONEMENTS) return state;
  return { ...state, deadline: state.deadline + 1, postponements };
}

/** Loading is over once each source has an answer for this identity, or has failed. */
function endLoading(state: FlagState): FlagState {
  const isMissing = (source: SourceState): boolean =>
    isPending(source) && !hasAnswerFor(source, state.asker);
  const isOver = state.isLoading && state.isAskerKnown && !state.sources.some(isMissing);
  return isOver ? { ...state, isLoading: false } : state;
}

/** Another identity's answer stays on show only while this one's is awaited, so the page does not flicker. */
function dropForeignAnswers(state: FlagState): FlagState {
  const { asker, isAskerKnown, isLoading } = state;
  const mustGo = (source: SourceState): boolean =>
    hasForeignAnswer(source, asker) && !(isLoading && (isPending(source) || !isAskerKnown));
  const sources = state.sources.map((source) =>
    mustGo(source) ? { ...source, answer: source.reserve } : source,
  );
  return { ...state, sources };
}
