import { Evaluation, FlagContext, idBy, userId } from 'ngx-flagline/internal/core';
import { isDeepStrictEqual } from 'node:util';
import { LiveFlags } from '../../serving/live-flags';
import { Complain, complaintsTo, nameOf } from './complaints';
import { EventRoute } from './event-route';
import { functionOutlet } from './function-outlet';
import { EventServer, Outlet, RequestEvent, RequestEventSink } from './request-event';
import { ServerOutlet } from './server-outlet';
import { splitAttributes, SplitAttributes } from './split-attributes';

const DEFAULT_INTERVAL = 1000;

const visitorId = idBy('visitorId');

/** Records what one request does. Neither method throws. */
export interface RequestRecorder {
  expose(key: string, evaluation: Evaluation): void;
  track(name: string, data?: RequestEvent['data']): void;
}

/** Turns requests' reads and conversions into events. */
export class EventRecorder {
  private readonly complain: Complain;
  private readonly outlet: Outlet;
  private attributes: SplitAttributes;
  /** How often each name was tracked in one millisecond. */
  private repeats = { time: 0, counts: new Map<string, number>() };
  private closed?: Promise<void>;

  /** Throws if `target` cannot be used. */
  constructor(target: EventServer | RequestEventSink, live: LiveFlags) {
    const [environment] = live.environments;
    this.complain = complaintsTo(live.log);
    this.outlet =
      typeof target === 'function'
        ? functionOutlet(target, this.complain)
        : new ServerOutlet(
            new EventRoute(target, environment),
            target.interval ?? DEFAULT_INTERVAL,
            this.complain,
          );
    this.attributes = splitAttributes(live.served, environment);
    live.onChange(() => (this.attributes = splitAttributes(live.served, environment)));
  }

  forRequest(context: FlagContext): RequestRecorder {
    const { byKey, all } = this.attributes;
    const exposed = new Map<string, Evaluation[]>();
    return {
      expose: (key, evaluation) => {
        const { value, variant, reason } = evaluation;
        const earlier = exposed.get(key) ?? [];
        if (reason === 'ERROR' || earlier.some((each) => isDeepStrictEqual(each, evaluation)))
          return;
        exposed.set(key, [...earlier, evaluation]);
        const by = byKey.get(key);
        const time = Date.now();
        this.send({ type: 'exposure', key, value, variant, reason, time }, context, by ? [by] : []);
      },
      track: (key, data) => {
        const time = Date.now();
        const sequence = this.countRepeat(key, time);
        this.send({ type: 'conversion', key, data, time, sequence }, context, all);
      },
    };
  }

  close(): Promise<void> {
    return (this.closed ??= this.outlet.close());
  }

  private send(event: RequestEvent, context: FlagContext, attributes: readonly string[]): void {
    if (this.closed)
      return this.complain('closed', 'An event came after close(). Stop taking requests first.');
    try {
      this.outlet.send({ ...event, ...idsIn(context, attributes) });
    } catch (error) {
      this.complain(
        'unwritable',
        `An event of "${event.key}" is lost: reading its ids or its data threw ${nameOf(error)}. Give plain data with no circle.`,
      );
    }
  }

  /** The server would take two that are alike for one that was sent twice. */
  private countRepeat(name: string, time: number): number | undefined {
    if (time !== this.repeats.time) this.repeats = { time, counts: new Map() };
    const earlier = this.repeats.counts.get(name);
    this.repeats.counts.set(name, (earlier ?? 0) + 1);
    return earlier;
  }
}

function idsIn(
  context: FlagContext,
  attributes: readonly string[],
): Pick<RequestEvent, 'user' | 'visitorId' | 'ids'> {
  const found = attributes.flatMap((name) => {
    const id = idBy(name)(context);
    return id === undefined ? [] : [[name, id] as const];
  });
  return {
    user: userId(context),
    visitorId: visitorId(context),
    ids: found.length ? Object.fromEntries(found) : undefined,
  };
}
