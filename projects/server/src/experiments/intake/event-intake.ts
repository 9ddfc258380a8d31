import { Refusal } from '../../editing/refusal';
import { Door } from '../../http/door';
import { readBody } from '../../http/request-body';
import { readIn, RequestContext, routedEnvironment } from '../../http/scope';
import { Tallies } from '../../reporting/tally';
import { LiveFlags } from '../../serving/live-flags';
import { EventDatabase } from '../database/event-database';
import { AddressRates } from './address-rates';
import { unavailable } from './unavailable';
import { KeptNames } from './name-quotas';
import { sortBatch } from './sort-batch';

const MAX_BODY = 1024 * 1024;
const MAX_EVENTS = 5000;
/** Events that may wait for a slow database, in all. */
const MAX_WAITING = 100_000;
// In events, so that neither empty requests nor large ones that are no JSON come free.
const COST_OF_REQUEST = 5;
const BYTES_AS_ONE_EVENT = 1024;

interface IntakeParts {
  readonly live: LiveFlags;
  readonly door: Door;
  readonly database: EventDatabase;
  readonly keptDays: number;
  readonly tallies: Tallies;
  onStored(environment: string): void;
}

/** Answers `POST /events`. */
export class EventIntake {
  private readonly rates = new AddressRates();
  private readonly names = new Map<string, KeptNames>();
  private readonly underWay = new Set<Promise<unknown>>();
  private waiting = 0;
  private isClosed = false;

  constructor(private readonly parts: IntakeParts) {}

  async take(c: RequestContext): Promise<Response> {
    const { live, door, tallies } = this.parts;
    const environment = routedEnvironment(c, live);
    const hasToken = !!(await door.identifyIfAny(c));
    const spend = (cost: number): number =>
      hasToken ? 0 : this.rates.spend(door.addressOf(c), cost, Date.now());

    const body = await readBody(c, MAX_BODY);
    const waitToParse = spend(COST_OF_REQUEST + Math.floor(body.length / BYTES_AS_ONE_EVENT));
    if (waitToParse) return this.slowDown(c, waitToParse);
    const events = parseBatch(body);
    const waitToStore = spend(events.length);
    if (waitToStore) return this.slowDown(c, waitToStore);

    try {
      return c.json(
        await this.inFlight(events.length, () => this.store(events, environment, hasToken)),
        202,
      );
    } catch (error) {
      tallies.putOffBatchesByCause.add('unavailable');
      throw error;
    }
  }

  /** Makes room for the names of deleted events, and learns those that other instances took. */
  recountNames(): void {
    this.names.clear();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled(this.underWay);
  }

  /** It is not thrown, since the log would take a thrown 429 for a failed sign-in. */
  private slowDown(c: RequestContext, seconds: number): Response {
    this.parts.tallies.putOffBatchesByCause.add('rate');
    const error = 'Too many events came from this address. Wait, or send them with a token.';
    return c.json({ error }, 429, { 'Retry-After': `${seconds}` });
  }

  private async inFlight<T>(count: number, work: () => Promise<T>): Promise<T> {
    if (this.isClosed) throw new Refusal(503, 'The server is stopping. Try again.');
    if (this.waiting + count > MAX_WAITING)
      throw new Refusal(503, 'Too many events are waiting for the database. Try again.');
    const working = work();
    this.waiting += count;
    this.underWay.add(working);
    try {
      return await working;
    } finally {
      this.waiting -= count;
      this.underWay.delete(working);
    }
  }

  private async store(events: unknown[], environment: string, hasToken: boolean): Promise<object> {
    const { live, database, keptDays, tallies, onStored } = this.parts;
    if (!live.served) await live.ready;
    const names = this.names.get(environment) ?? new KeptNames(database, environment);
    this.names.set(environment, names);
    const setting = { ...readIn(live, environment), environment, hasToken, names, keptDays };
    const { batch, refused } = await sortBatch(events, setting);
    const accepted = events.length - refused.length;
    if (accepted) {
      await database.add(batch).catch(unavailable);
      onStored(environment);
    }
    tallies.eventsByOutcome.add('accepted', accepted);
    tallies.eventsByOutcome.add('refused', refused.length);
    return { accepted, refused };
  }
}

/** The content type is not looked at, since `sendBeacon` labels any text as plain. */
function parseBatch(body: Buffer): unknown[] {
  let events: unknown;
  try {
    events = JSON.parse(body.toString());
  } catch {
    throw new Refusal(400, 'The body is no JSON. Send an array of events.');
  }
  if (!Array.isArray(events))
    throw new Refusal(400, 'The body is no array. Put even one event in [ and ].');
  if (events.length > MAX_EVENTS)
    throw new Refusal(413, `The batch is over the limit of ${MAX_EVENTS} events. Send fewer.`);
  return events;
}
