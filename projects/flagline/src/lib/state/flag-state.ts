import { FlagStatus } from '../flag-types';
import { Asker } from './asker';
import { Layer } from './snapshot';

/** All that the store knows. Only `transition` makes a new one. */
export interface FlagState {
  readonly asker: Asker;
  /** False until the app has given a context. */
  readonly isAskerKnown: boolean;
  /** True from the start or a change of identity, until its flags are in or the deadline passes. */
  readonly isLoading: boolean;
  readonly sources: readonly SourceState[];
  /** Counts the deadlines. Each new one has the whole timeout. */
  readonly deadline: number;
  /** How often the deadline has been put off since guards began to wait. */
  readonly postponements: number;
  /** A failure that is no source's: of the context or the defaults. */
  readonly error?: Error;
}

export interface SourceState {
  readonly name: string;
  /** Its document is the same for everyone. */
  readonly isShared: boolean;
  readonly answer?: Answer;
  /** Takes the place of another identity's answer, if the source gives none for this one. */
  readonly reserve?: Answer;
  /** Counts the calls. Only the latest is listened to. */
  readonly call: number;
  /**
   * `awaited`: guards wait for the latest call. `refreshing`: it has not answered, but guards have
   * enough to go on. `idle`: it has answered, failed or timed out.
   */
  readonly progress: 'awaited' | 'refreshing' | 'idle';
  /** The latest call only keeps an answer fresh, and needs no first request. */
  readonly isResuming?: boolean;
  /** The latest call may have more to say. */
  readonly isOpen?: boolean;
  readonly error?: Error;
}

export interface Answer extends Layer {
  /** The identity that it is for. Undefined while that is not known. */
  readonly owner?: string;
  /** It is from a cache or a page, and the source has yet to confirm it. */
  readonly isStandIn?: boolean;
}

/** `shown` gives what a server-rendered page shows for a source. */
export function initialState(
  sources: readonly Pick<SourceState, 'name' | 'isShared'>[],
  asker: Asker,
  shown?: (source: number) => Layer | undefined,
): FlagState {
  return {
    asker,
    isAskerKnown: false,
    isLoading: true,
    sources: sources.map(({ name, isShared }, index) => ({
      name,
      isShared,
      answer: shown?.(index),
      call: 0,
      progress: 'idle',
    })),
    deadline: 0,
    postponements: 0,
  };
}

export function isPending({ progress }: SourceState): boolean {
  return progress !== 'idle';
}

/** True for the source's own answer, as opposed to a cache's or a server-rendered page's. */
export function isAnswered({ answer }: SourceState): boolean {
  return answer?.name === 'source';
}

export function hasAnswerForAll(source: SourceState): boolean {
  return source.isShared && isAnswered(source);
}

export function hasAnswerFor(source: SourceState, { identity }: Asker): boolean {
  return source.answer?.owner === identity || hasAnswerForAll(source);
}

export function hasForeignAnswer(source: SourceState, asker: Asker): boolean {
  return !!source.answer && !hasAnswerFor(source, asker);
}

/** True when guards may decide. */
export function isSettled({ isLoading, sources }: FlagState): boolean {
  return !isLoading && sources.every(({ progress }) => progress !== 'awaited');
}

/** True while the context or any answer is still to come. */
export function isBusy({ isLoading, sources }: FlagState): boolean {
  return isLoading || sources.some(isPending);
}

export function statusOf({ isLoading, sources }: FlagState): FlagStatus {
  if (isLoading) return 'loading';
  if (sources.every(({ answer, error }) => answer && answer.name !== 'cache' && !error))
    return 'ready';
  return sources.some(({ answer }) => answer) ? 'stale' : 'fallback';
}

export function errorOf({ sources, error }: FlagState): Error | undefined {
  return sources.find((source) => source.error)?.error ?? error;
}

/** The answers in the order in which they decide: a later source wins. */
export function layersOf({ sources }: FlagState): Layer[] {
  return sources.flatMap(({ answer }) => answer ?? []).reverse();
}
