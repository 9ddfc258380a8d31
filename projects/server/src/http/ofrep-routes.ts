import { CompiledFlags, FlagContext, quote } from 'ngx-flagline/internal/core';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../editing/refusal';
import { Tallies } from '../reporting/tally';
import { LiveFlags } from '../serving/live-flags';
import { KEY } from './admin-scope';
import { bulkWriterFor, isServerOnly } from './bulk-writer';
import { Door } from './door';
import { EventStreams } from './event-stream';
import { OfrepRefusal, readContext, writeResult } from './ofrep-json';
import { MAX_EVALUATION_BODY, readBody } from './request-body';
import {
  App,
  flagsServedIn,
  inEachEnvironment,
  listsTag,
  refusalHeaders,
  RequestContext,
  routedEnvironment,
} from './scope';

const EVENTS_PATH = '/ofrep/v1/events';
const CATCH_UP_DELAY = 100;
const JSON_TYPE = 'application/json';

export interface OfrepParts {
  readonly live: LiveFlags;
  readonly streams: EventStreams;
  readonly door: Door;
  readonly tallies: Tallies;
  readonly publicPath?: string;
}

/** The OpenFeature Remote Evaluation Protocol. */
export function addOfrepRoutes(
  app: App,
  { live, streams, door, tallies, publicPath }: OfrepParts,
): void {
  let catchingUp: Promise<void> | undefined;

  /** Anyone can name a revision that we lack, so all who do within a moment share one load. */
  const catchUp = (): Promise<void> =>
    (catchingUp ??= sleep(CATCH_UP_DELAY).then(() => {
      catchingUp = undefined;
      return live.reload();
    }));

  /** Reads the request, and answers a refusal in OFREP's own words. */
  const evaluation =
    (
      answer: (
        c: RequestContext,
        flags: CompiledFlags,
        context: FlagContext,
        hasToken: boolean,
      ) => Response,
    ) =>
    async (c: RequestContext): Promise<Response> => {
      try {
        const environment = routedEnvironment(c, live);
        const identifying = door.identifyIfAny(c);
        const hasToken = !!identifying && !!(await identifying);
        const context = readContext(await readBody(c, MAX_EVALUATION_BODY));
        // Another instance may have announced a change that this one has yet to hear of.
        const announced = c.req.query('flagConfigEtag');
        if (announced && announced !== live.served?.revision && !live.trouble) await catchUp();
        if (!live.served) await live.ready;
        const flags = flagsServedIn(live, environment);
        tallies.evaluationsByEnvironment.add(environment);
        return answer(c, flags, context, hasToken);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        door.noteRefusal(c, error);
        const errorCode = error instanceof OfrepRefusal ? error.errorCode : 'GENERAL';
        return c.json(
          { key: c.req.param('key'), errorCode, errorDetails: error.message },
          error.status,
          refusalHeaders(error),
        );
      }
    };

  app.on(
    'POST',
    inEachEnvironment('/ofrep/v1/evaluate/flags'),
    evaluation((c, flags, context, hasToken) => {
      const { json, tag } = bulkWriterFor(flags, hasToken).write(context);
      const environment = c.req.param('environment');
      const requestUri = JSON.stringify(
        (publicPath ?? c.env?.incoming?.baseUrl ?? '') +
          (environment ? `/env/${encodeURIComponent(environment)}` : '') +
          EVENTS_PATH,
      );
      const body = `{"flags":${json},"eventStreams":[{"type":"sse","endpoint":{"requestUri":${requestUri}}}]}`;
      const ETag = `"${tag}"`;
      const known = c.req.header('If-None-Match');
      if (known && listsTag(known, tag))
        return new Response(null, { status: 304, headers: { ETag } });
      return new Response(body, { headers: { 'Content-Type': JSON_TYPE, ETag } });
    }),
  );

  app.on(
    'POST',
    inEachEnvironment(`/ofrep/v1/evaluate/flags/${KEY}`),
    evaluation((c, flags, context, hasToken) => {
      const key = c.req.param('key')!;
      // A hidden flag looks exactly like one that does not exist.
      if (!flags.describe(key) || (isServerOnly(flags, key) && !hasToken)) {
        throw new OfrepRefusal('FLAG_NOT_FOUND', `There is no flag ${quote(key)}.`);
      }
      return new Response(writeResult(key, flags.evaluate(key, context)), {
        headers: { 'Content-Type': JSON_TYPE },
      });
    }),
  );

  // Hono answers HEAD by dropping the body of a GET, which would leave the stream open for good.
  app.on('GET', inEachEnvironment(EVENTS_PATH), (c) => {
    routedEnvironment(c, live);
    return c.req.method === 'HEAD' ? c.body(null) : streams.open();
  });
}
