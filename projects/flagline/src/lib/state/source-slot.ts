import { Injector, runInInjectionContext } from '@angular/core';
import { FlagContext, FlagDocument } from 'ngx-flagline/core';
import { Observable, Subscription } from 'rxjs';
import { message, NO_ANSWER, toError, warn } from '../messages';
import { BuiltInSource } from '../options';
import { userIdOf } from './context-feed';
import { logProblems, readDocument } from './read-document';
import { Layer } from './snapshot';
import { toObservable } from './to-observable';

/** One source: its open call, its last good answer, and whose answer that is. */
export class SourceSlot {
  answer?: Layer;
  /** The id of the user whom `answer` is for. */
  owner?: string;
  error?: Error;
  /** True from a call until its first answer, its failure or the deadline. */
  isPending = false;
  /** The latest call. Closed once the source has no more to say. */
  call?: Subscription;
  /** Before the first call: true if the answer that a server handed over makes a request needless. */
  adopt?: (context: FlagContext) => boolean;

  constructor(
    readonly source: BuiltInSource,
    readonly name: string,
    private readonly environment: string | undefined,
    private readonly onChange: (slot: SourceSlot) => void,
  ) {}

  /** True when the slot holds the source's own answer, not a stand-in from a cache or a server. */
  get isAnswered(): boolean {
    return this.answer?.name === 'source';
  }

  hasAnswerFor(user: string | undefined): boolean {
    return !!this.answer && (this.owner === user || (!!this.source.shared && this.isAnswered));
  }

  /** Starts a call, and drops the one before it. */
  ask(context: FlagContext, injector: Injector): void {
    const { source } = this;
    const user = userIdOf(context);
    const isResuming = !!this.adopt?.(context);
    this.adopt = undefined;
    this.call?.unsubscribe();
    const call = (this.call = new Subscription());
    const whileLatest =
      <T>(handle: (value: T) => void) =>
      (value: T): void => {
        if (call.closed) return;
        handle(value);
        this.onChange(this);
      };
    const end = whileLatest((error: unknown) => {
      call.unsubscribe();
      if (error || this.isPending)
        this.fail(error ?? message(NO_ANSWER, `${this.name} gave no answer`));
    });
    this.isPending = !isResuming;
    if (isResuming && !source.canResume) return;
    try {
      const given = runInInjectionContext(injector, () =>
        isResuming ? source(context, true) : source(context),
      );
      const answers = toObservable(given) as Observable<FlagDocument>;
      const next = whileLatest((document: FlagDocument) => this.accept(document, user));
      call.add(answers.subscribe({ next, error: end, complete: () => end(undefined) }));
    } catch (error) {
      end(error);
    }
  }

  fail(thrown: unknown): void {
    const error = toError(thrown);
    if (error.message !== this.error?.message) warn(error.message);
    this.error = error;
    this.isPending = false;
  }

  private accept(document: FlagDocument, user: string | undefined): void {
    if (document instanceof Error) return this.fail(document);
    try {
      const flags = readDocument(document, this.name, { environment: this.environment });
      logProblems(flags, this.answer?.flags);
      if (flags !== this.answer?.flags) this.answer = { name: 'source', flags };
      this.owner = user;
      this.error = undefined;
      this.isPending = false;
    } catch (error) {
      this.fail(error);
    }
  }
}
