import { Gatekeeper } from './access/gatekeeper';
import { startAdministration } from './administration';
import { createApp } from './http/app';
import { corsPolicy } from './http/cors';
import { Door } from './http/door';
import { EventStreams } from './http/event-stream';
import { NodeHandler, toNodeHandler } from './http/node-handler';
import { App } from './http/scope';
import { checkNotifyTarget } from './reporting/notifier';
import { Tallies } from './reporting/tally';
import { FlagServerOptions } from './server-options';
import { findEnvironmentSlip } from './serving/environment-slips';
import { followStore } from './serving/follow-store';

export interface FlagServer {
  /** For `node:http` and Express. Under Express it passes on any path that is not its own. */
  readonly handler: NodeHandler;
  /** For servers that speak `Request` and `Response`. */
  fetch(request: Request): Promise<Response>;
  /** Ends the event streams, finishes the writes under way, and closes the store. */
  close(): Promise<void>;
}

interface Assembly {
  readonly app: App;
  /** After the first load: why an environment or the events' database is probably a slip, if so. */
  readonly slip: Promise<string | undefined>;
  readonly log: (message: string) => void;
  close(): Promise<void>;
}

const DEFAULT_MAX_STREAMS = 10_000;
const DEFAULT_KEPT_DAYS = 90;

/** Serves flags over OFREP, and with `tokens` the admin API and page too. */
export function createFlagServer(options: FlagServerOptions): FlagServer {
  const { app, slip, log, close } = assemble(options);
  // The app around it has started by then, and a flag problem must not take that down.
  slip.then((why) => why && log(why));
  return {
    handler: toNodeHandler(app, false),
    fetch: async (request) => app.fetch(request),
    close,
  };
}

export function assemble(options: FlagServerOptions): Assembly {
  // These throw on a bad option, so they come before anything that would need closing.
  const gatekeeper = new Gatekeeper(options.tokens ?? {}, options.roles ?? {});
  const cors = corsPolicy(options);
  checkOptions(options);
  checkEventOptions(options);

  const live = followStore(options, options.environments);
  const tallies = new Tallies();
  const streams = new EventStreams(options.maxStreams ?? DEFAULT_MAX_STREAMS);
  const announce = (): void => streams.announce(live.served?.revision);
  live.onChange(announce);
  const admin = gatekeeper.callers.length
    ? startAdministration(live, tallies, options.notify, announce)
    : undefined;
  const door = new Door(gatekeeper, !!options.trustProxy, live.log, tallies.refusalsByStatus);
  const publicPath = options.publicPath?.replace(/\/+$/, '');
  const { events: place, keepEventsDays: keptDays = DEFAULT_KEPT_DAYS } = options;
  const events = place
    ? import('./experiments/start-experiments').then(({ startExperiments }) =>
        startExperiments({ place, keptDays, live, door, tallies, editor: admin?.editor }),
      )
    : undefined;
  const environmentSlip = live.ready.then(
    () =>
      live.served && findEnvironmentSlip(live.served.file, live.environments, gatekeeper.callers),
  );
  const eventsSlip = events?.then(
    ({ slip }) => slip,
    (error) => `Events cannot be kept: ${error.message}`,
  );
  return {
    app: createApp({ live, streams, door, tallies, cors, admin, publicPath, events }),
    slip: Promise.all([environmentSlip, eventsSlip]).then(
      (slips) => slips.filter(Boolean).join(' ') || undefined,
    ),
    log: live.log,
    async close() {
      streams.close();
      // Guards write through the editor, so they stop first.
      await (await events?.catch(() => undefined))?.close();
      await admin?.close();
      await live.close();
    },
  };
}

function checkEventOptions({ keepEventsDays: days }: FlagServerOptions): void {
  if (days !== undefined && !(Number.isInteger(days) && days >= 1))
    throw new Error('Events are kept for a whole number of days, from 1 up. Give such as 90.');
}

function checkOptions({ environments = [], notify, tokens = {} }: FlagServerOptions): void {
  const bad = environments.findIndex((name) => !name || /^\s|[,*]|\s$/.test(name));
  if (bad >= 0)
    throw new Error(`Environment ${bad + 1} has no usable name. Give such as production, staging.`);
  if (!notify) return;
  checkNotifyTarget(notify);
  if (!Object.keys(tokens).length)
    throw new Error('With no tokens this server makes no changes to tell of. Give it tokens.');
}
