// The one spec below the public API: it can put events in any order, which sources and timers cannot.
import fc from 'fast-check';
import { decidedFlags, FlagTable } from 'ngx-flagline/internal/core';
import { Asker, describeAsker } from './asker';
import { announce } from './announce';
import { StandIn, StoreEvent } from './events';
import {
  FlagState,
  hasAnswerFor,
  initialState,
  isBusy,
  isSettled,
  layersOf,
  statusOf,
} from './flag-state';
import { transition } from './transition';

const SOURCES = [
  { name: 'own', isShared: false },
  { name: 'other', isShared: false },
  { name: 'file', isShared: true },
];

const anyAsker = fc
  .record({
    user: fc.constantFrom({ id: 'a' }, { id: 'b' }, null),
    company: fc.constantFrom('x', 'y'),
    plan: fc.nat(1),
  })
  .map((context) => describeAsker(context, ({ user, company }) => [user?.id, company]));

const anyStep = fc.oneof(
  { weight: 3, arbitrary: fc.record({ is: fc.constant('context'), asker: anyAsker }) },
  {
    weight: 8,
    arbitrary: fc.record({
      is: fc.constantFrom('answered', 'answered', 'answered', 'failed', 'ended'),
      source: fc.nat(SOURCES.length - 1),
      callsAgo: fc.constantFrom(0, 0, 0, 1, 2),
    }),
  },
  { weight: 1, arbitrary: fc.record({ is: fc.constantFrom('deadlinePassed', 'refreshWanted') }) },
);

/** What is true outside the state: whom each table was made for, and what was asked and has answered. */
class World {
  state: FlagState;
  /** A shared document is for nobody in particular, and is not listed. */
  readonly madeFor = new Map<FlagTable, Asker>();
  readonly askedFor = SOURCES.map(() => [] as Asker[]);
  readonly cache = new Map<string, FlagTable>();
  /** The sources that a later context has asked, and that may still answer in time. */
  readonly owing = new Set<number>();
  private readonly page = decidedFlags([]);

  constructor(private readonly pageFor: Asker | undefined) {
    if (pageFor) this.madeFor.set(this.page, pageFor);
    this.state = initialState(SOURCES, describeAsker({}), (source) =>
      pageFor && source === 0 ? { name: 'server', flags: this.page } : undefined,
    );
  }

  take(step: any) {
    const before = this.state;
    const event = this.eventFor(step);
    if (!event) return;
    const frozen = JSON.stringify(before);
    this.state = transition(before, event);
    expect(JSON.stringify(before)).toBe(frozen);

    this.state.sources.forEach(({ call, isShared }, source) => {
      if (call === before.sources[source].call) return;
      this.askedFor[source][call] = this.state.asker;
      if (step.is === 'context' && before.isAskerKnown && !isShared) this.owing.add(source);
    });
    if (step.is === 'deadlinePassed') this.owing.clear();
    if (step.callsAgo === 0) this.owing.delete(step.source);
    announce(before, this.state, [{ onAnswer: (...answer) => this.remember(...answer) }]);
  }

  private remember(source: number, asker: Asker, flags: FlagTable) {
    expect(this.madeFor.get(flags)?.print ?? asker.print).toBe(asker.print);
    const results = decidedFlags([]);
    this.madeFor.set(results, asker);
    this.cache.set(`${source} ${asker.identity}`, results);
  }

  private eventFor({ is, asker, source, callsAgo }: any): StoreEvent | undefined {
    if (is === 'context') {
      const standIns = SOURCES.map((_, index) => this.standIn(index, asker));
      return { type: 'contextChanged', asker, standIns };
    }
    if (is === 'refreshWanted') return { type: is };
    if (is === 'deadlinePassed') return isBusy(this.state) ? { type: is, timeout: 1 } : undefined;
    const call = this.state.sources[source].call - callsAgo;
    if (call < 1) return undefined;
    const flags = decidedFlags([]);
    if (!SOURCES[source].isShared) this.madeFor.set(flags, this.askedFor[source][call]);
    return { type: is, source, call, flags, error: new Error('down') };
  }

  private standIn(source: number, asker: Asker): StandIn | undefined {
    if (source === 0 && !this.state.isAskerKnown && this.pageFor?.identity === asker.identity) {
      const use = this.pageFor.print === asker.print ? 'asAnswer' : 'untilAnswered';
      return { name: 'server', flags: this.page, use };
    }
    const flags = this.cache.get(`${source} ${asker.identity}`);
    return flags && { name: 'cache', flags, use: 'ifNothingElse' };
  }
}

it("never gives an identity another's flags, or a guard an answer that is about to be replaced", () => {
  jest.spyOn(console, 'warn').mockImplementation();
  const reached = {
    foreignWhileLoading: 0,
    waitingWithOneIdentity: 0,
    cached: 0,
    handed: 0,
    stale: 0,
  };
  const property = fc.property(
    fc.option(anyAsker, { nil: undefined, freq: 2 }),
    fc.array(anyStep, { minLength: 20, maxLength: 60 }),
    (pageFor, steps) => {
      const world = new World(pageFor);
      for (const step of steps as any[]) {
        const before = world.state;
        world.take(step);
        const { state } = world;
        const status = statusOf(state);
        const isForeign = ({ flags }: { flags: FlagTable }) =>
          (world.madeFor.get(flags) ?? state.asker).identity !== state.asker.identity;
        const foreign = layersOf(state).filter(isForeign);

        if (status !== 'loading') expect(foreign).toEqual([]);
        // A server writes into its page exactly the answers for which this holds.
        const toHandOver = state.sources.filter((source) => hasAnswerFor(source, state.asker));
        expect(toHandOver.map(({ answer }) => answer!).filter(isForeign)).toEqual([]);
        if (world.owing.size) expect(isSettled(state)).toBe(false);
        if (step.is === 'deadlinePassed')
          expect([isSettled(state), isBusy(state)]).toEqual([true, false]);
        if (statusOf(before) !== 'loading' && before.asker.identity === state.asker.identity)
          expect(status).not.toBe('loading');
        if (status !== 'ready' && !isBusy(state) && state.isAskerKnown)
          expect(state.sources.some(({ error }) => error)).toBe(true);

        reached.foreignWhileLoading += foreign.length;
        reached.waitingWithOneIdentity += +(status !== 'loading' && !isSettled(state));
        reached.cached += +layersOf(state).some(({ name }) => name === 'cache');
        reached.handed += +(
          status !== 'loading' && layersOf(state).some(({ name }) => name === 'server')
        );
        reached.stale += +(status === 'stale');
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
  // The runs must have reached the states that could go wrong.
  expect(Object.entries(reached).filter(([, count]) => count < 20)).toEqual([]);
});
