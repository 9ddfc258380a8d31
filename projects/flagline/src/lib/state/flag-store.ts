import {
  inject,
  Injectable,
  Injector,
  OnDestroy,
  runInInjectionContext,
  untracked,
} from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { BehaviorSubject, filter, map, Observable, take } from 'rxjs';
import { FlagStatus } from '../flag-types';
import { message, NO_CONTEXT, TIMED_OUT, toError, warn } from '../messages';
import { BuiltInSource, OptionsInForce } from '../options';
import { FLAG_OPTIONS } from '../setup';
import { urlSource } from '../sources/http-source';
import { Background } from './background';
import { feedContext, userIdOf } from './context-feed';
import { handOver } from './handover';
import { FLAG_PLUGINS, FlagHooks } from './plugin';
import { logProblems, readDocument } from './read-document';
import { fingerprint } from './same-data';
import { Layer, Snapshot } from './snapshot';
import { SourceSlot } from './source-slot';
import { Timer } from './timer';

export interface FlagState {
  readonly snapshot: Snapshot;
  readonly status: FlagStatus;
  readonly error?: Error;
  /** True while the context or any source's answer is awaited. */
  readonly isBusy: boolean;
}

/** Turns the context and the sources' answers into one stream of states. */
@Injectable({ providedIn: 'root' })
export class FlagStore implements OnDestroy {
  readonly options: OptionsInForce = inject(FLAG_OPTIONS);
  readonly hooks: FlagHooks = {};
  readonly slots: readonly SourceSlot[];
  readonly state: BehaviorSubject<FlagState>;
  context: FlagContext = {};
  /** True until the current user's flags are in, or the deadline. */
  isLoading = true;
  /** Applies a change of a signal context at once, ahead of its effect. */
  catchUp?: () => void;

  private readonly injector = inject(Injector);
  private readonly background = inject(Background);
  private contextOption = this.options.context;
  /** Undefined until the context is known. */
  private contextPrint?: string;
  private user?: string;
  private defaults?: Layer;
  /** The layers of the latest snapshot, less the overrides. */
  private layers: readonly Layer[] = [];
  private ownError?: Error;
  private isStarted = false;
  private isDestroyed = false;
  private openBatches = 0;
  private readonly deadline = new Timer(() => this.expire());
  private readonly nextEdge = new Timer(() => this.update(true));

  constructor() {
    const { source, defaults, environment, context } = this.options;
    // An empty URL, as an environment file may hold, would fetch the app's own page.
    const sources = [source].flat().filter((each) => !!each);
    this.slots = sources.map((each, index) => {
      const call = typeof each === 'string' ? urlSource(each) : each!;
      return new SourceSlot(
        call,
        (call as BuiltInSource).label ?? `source ${index + 1}`,
        environment,
        (slot) => this.onAnswer(slot),
      );
    });
    try {
      const flags = readDocument(defaults ?? {}, 'defaults', { environment });
      logProblems(flags);
      this.defaults = { name: 'defaults', flags };
    } catch (error) {
      this.fail(error);
    }
    if (typeof context === 'object') this.context = { ...context };
    const snapshot = new Snapshot([], this.context, 0);
    this.state = new BehaviorSubject<FlagState>({ snapshot, status: 'loading', isBusy: true });
    inject(FLAG_PLUGINS, { optional: true, self: true })?.forEach((plugin) => plugin(this));
    for (const slot of this.slots) slot.source.prepare?.(this);
    handOver(this);
    this.context = this.hooks.enrich?.(this.context) ?? this.context;
    this.update(true);
    // Sources and the context function may inject whatever injects this store, so they cannot run
    // yet. The app initializer starts them; this covers providers on a route, where none runs.
    this.background.run(() => Promise.resolve().then(() => this.start()));
  }

  start(): void {
    if (this.isStarted || this.isDestroyed) return;
    this.isStarted = true;
    this.batch(() => {
      this.catchUp = runInInjectionContext(this.injector, () =>
        feedContext(
          this.contextOption,
          (context) => this.applyContext(context),
          (error) => {
            // Carry on as a signed-out visitor: the last user's flags may no longer be right.
            this.fail(error);
            this.applyContext({});
            this.update();
          },
          () => this.contextPrint,
        ),
      );
    });
  }

  setContext(context: FlagContext): void {
    this.batch(() => {
      if (typeof this.contextOption !== 'function') this.contextOption = context;
      this.start();
      this.catchUp?.();
      this.applyContext(context);
    });
  }

  /** Asks every source again. If the context is still awaited, its arrival does that. */
  refresh(): void {
    this.batch(() => {
      this.catchUp?.();
      if (this.contextPrint || !this.isLoading) this.ask(this.slots);
    });
  }

  /** The first state, now or later, for which `test` holds. */
  when(test: (state: FlagState) => boolean): Observable<FlagState> {
    return this.state.pipe(
      map(() => {
        untracked(() => this.catchUp?.());
        return this.state.value;
      }),
      filter(test),
      take(1),
    );
  }

  whenLoaded(): Observable<FlagState> {
    return this.when(({ status }) => status !== 'loading');
  }

  /** Publishes the state, if anything in it has changed. `isOutdated` decides every flag afresh. */
  update(isOutdated?: boolean): void {
    if (this.openBatches || this.isDestroyed) return;
    const { slots, user, context } = this;
    const isAwaited = (slot: SourceSlot): boolean => slot.isPending && !slot.hasAnswerFor(user);
    if (this.contextPrint && !slots.some(isAwaited)) this.isLoading = false;
    for (const slot of slots) {
      // Another user's answer stays only while the new one is awaited.
      if (slot.answer && !slot.hasAnswerFor(user) && !(this.isLoading && slot.isPending))
        this.standIn(slot);
    }

    const isBusy = this.isLoading || slots.some((slot) => slot.isPending);
    if (!isBusy) this.deadline.clear();
    else if (this.isStarted) this.deadline.startOnce(this.options.timeout);

    const layers = [this.defaults, ...slots.map((slot) => slot.answer)]
      .filter((layer) => !!layer)
      .reverse();
    const previous = this.state.value;
    let { snapshot } = previous;
    if (
      isOutdated ||
      context !== snapshot.context ||
      layers.length !== this.layers.length ||
      layers.some((layer, index) => layer !== this.layers[index])
    ) {
      this.layers = layers;
      snapshot = new Snapshot(layers, context, Date.now());
      const overrides = untracked(() => this.hooks.override?.(snapshot));
      if (overrides) snapshot = new Snapshot([overrides, ...layers], context, snapshot.now);
      this.nextEdge.setFor(snapshot.nextChange());
    }
    const error = slots.find((slot) => slot.error)?.error ?? this.ownError;
    const state: FlagState = { snapshot, status: this.status(), error, isBusy };
    const names = Object.keys(state) as (keyof FlagState)[];
    if (names.some((name) => state[name] !== previous[name])) {
      // A read in a template or a computed can get here through catchUp. So this is untracked,
      // and an open microtask keeps zone.js from checking views in the middle of that read.
      untracked(() =>
        this.background.zone.run(() => {
          Promise.resolve().then();
          this.state.next(state);
        }),
      );
    }
  }

  ngOnDestroy(): void {
    this.isDestroyed = true;
    this.deadline.clear();
    this.nextEdge.clear();
    for (const slot of this.slots) slot.call?.unsubscribe();
    this.state.complete();
  }

  private status(): FlagStatus {
    if (this.isLoading) return 'loading';
    const isConfirmed = ({ answer, error }: SourceSlot): boolean =>
      !!answer && answer.name !== 'cache' && !error;
    if (this.slots.every(isConfirmed)) return 'ready';
    return this.slots.some((slot) => slot.answer) ? 'stale' : 'fallback';
  }

  private applyContext(given: FlagContext | null | undefined): void {
    const context = this.hooks.enrich?.({ ...given }) ?? { ...given };
    const user = userIdOf(context);
    const print = fingerprint([context, user]);
    if (print === this.contextPrint || this.isDestroyed) return;
    this.batch(() => {
      if (user !== this.user && !this.isLoading) {
        this.isLoading = true;
        this.deadline.clear();
      }
      [this.context, this.contextPrint, this.user] = [context, print, user];
      for (const slot of this.slots) if (!slot.answer) this.standIn(slot);
      const isSettledForAll = (slot: SourceSlot): boolean =>
        !!slot.source.shared && !slot.error && !!slot.call && (slot.isAnswered || slot.isPending);
      for (const slot of this.slots)
        if (isSettledForAll(slot) && slot.isAnswered) this.hooks.remember?.(slot);
      this.ask(this.slots.filter((slot) => !isSettledForAll(slot)));
    });
  }

  private standIn(slot: SourceSlot): void {
    slot.answer = this.hooks.recall?.(slot);
    slot.owner = this.user;
  }

  private ask(slots: readonly SourceSlot[]): void {
    if (this.isDestroyed) return;
    // While loading, the one deadline holds however often sources are asked.
    if (!this.isLoading && slots.length) this.deadline.clear();
    for (const slot of slots) {
      this.background.run(() => slot.ask(this.context, this.injector));
    }
  }

  private onAnswer(slot: SourceSlot): void {
    if (!slot.error && slot.isAnswered) {
      this.ownError = undefined;
      this.hooks.remember?.(slot);
    }
    this.update();
  }

  private expire(): void {
    const wait = `within ${this.options.timeout} ms`;
    if (!this.contextPrint) this.fail(message(NO_CONTEXT, `the context was not known ${wait}`));
    for (const slot of this.slots) {
      if (slot.isPending)
        slot.fail(message(TIMED_OUT, `${slot.name} timed out: no answer ${wait}`));
    }
    this.isLoading = false;
    this.update();
  }

  private fail(thrown: unknown): void {
    this.ownError = toError(thrown);
    warn(this.ownError.message);
  }

  /** Publishes once, after all of `work`. */
  batch(work: () => void): void {
    this.openBatches++;
    try {
      untracked(work);
    } finally {
      this.openBatches--;
      this.update();
    }
  }
}
