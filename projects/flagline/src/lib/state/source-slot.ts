import { inject } from '@angular/core';
import { FlagContext, FlagDocument } from 'ngx-flagline/core';
import { Observable, Subscription } from 'rxjs';
import { message, NO_ANSWER, toError, warn } from '../messages';
import { BuiltInSource, FeatureFlagOptions } from '../options';
import { FLAG_OPTIONS } from '../setup';
import { urlSource } from '../sources/url-source';
import { userIdOf } from './context-feed';
import { logProblems, readDocument } from './read-document';
import { Layer } from './snapshot';
import { toObservable } from './to-observable';

/** One source: its open call, its last good answer, and whose answer that is. */
export interface SourceSlot {
  readonly source: BuiltInSource;
  readonly name: string;
  answer?: Layer;
  /** The id of the user whom `answer` is for. */
  owner?: string;
  error?: Error;
  /** True from a call until its first answer, its failure or the deadline. */
  isPending?: boolean;
  /** The latest call. Closed once the source has no more to say. */
  call?: Subscription;
  /** Before the first call: true if the answer that a server handed over makes a request needless. */
  adopt?: (context: FlagContext) => boolean;
}

export function slotsFor(option: FeatureFlagOptions['source']): SourceSlot[] {
  // An empty URL, as an environment file may hold, would fetch the app's own page.
  const given = [option].flat().filter((each) => !!each);
  return given.map((each, index) => {
    const source: BuiltInSource = typeof each === 'string' ? urlSource(each) : each!;
    return { source, name: source.label ?? `source ${index + 1}` };
  });
}

/** True when the slot holds the source's own answer, not a stand-in from a cache or a server. */
export function isAnswered({ answer }: SourceSlot): boolean {
  return answer?.name === 'source';
}

export function hasAnswerFor(slot: SourceSlot, user: string | undefined): boolean | undefined {
  return slot.answer && (slot.owner === user || (slot.source.shared && isAnswered(slot)));
}

export function recordFailure(slot: SourceSlot, thrown: unknown): void {
  const error = toError(thrown);
  const text = `${error.message}`;
  // Flagline's own errors name the source, and an app's do not.
  if (error.message !== slot.error?.message)
    warn(text.includes(slot.name) ? text : `${slot.name}: ${text}`);
  slot.error = error;
  slot.isPending = false;
}

/** Starts a call, and drops the one before it. Runs in an injection context. */
export function callSource(slot: SourceSlot, context: FlagContext, onChange: () => void): void {
  const { source, name } = slot;
  const { environment } = inject(FLAG_OPTIONS);
  const user = userIdOf(context);
  const isResuming = slot.adopt?.(context);
  slot.adopt = undefined;
  slot.call?.unsubscribe();
  const call = (slot.call = new Subscription());

  function accept(document: FlagDocument): void {
    if (call.closed) return;
    try {
      if (document instanceof Error) throw document;
      const flags = readDocument(document, name, { environment });
      logProblems(flags, slot.answer?.flags);
      if (flags !== slot.answer?.flags) slot.answer = { name: 'source', flags };
      slot.owner = user;
      slot.error = undefined;
      slot.isPending = false;
    } catch (error) {
      recordFailure(slot, error);
    }
    onChange();
  }

  function end(error?: unknown): void {
    if (call.closed) return;
    call.unsubscribe();
    if (error || slot.isPending)
      recordFailure(slot, error ?? message(NO_ANSWER, `${name} gave no answer`));
    onChange();
  }

  slot.isPending = !isResuming;
  if (isResuming && !source.canResume) return;
  try {
    const given = isResuming ? source(context, true) : source(context);
    const answers = toObservable(given) as Observable<FlagDocument>;
    call.add(answers.subscribe({ next: accept, error: end, complete: end }));
  } catch (error) {
    end(error);
  }
}
