import { Hono } from 'hono';
import { FlagContext, FlagSet, quote } from 'ngx-flagline/internal/core';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../editing/refusal';
import { LiveFlags } from '../serving/live-flags';
import { BulkWriter, isServerOnly } from './bulk-writer';
import { EventStreams } from './event-stream';
import { OfrepRefusal, readContext, writeResult } from './ofrep-json';
import { MAX_EVALUATION_BODY, readBody } from './request-body';
import { Bindings, Identify, listsTag, refusalHeaders, RequestContext, servedBy } from './scope';

const EVENTS_PATH = '/ofrep/v1/events';
const CATCH_UP_DELAY = 100;
const JSON_TYPE = 'application/json';

export interface OfrepParts {
  readonly live: LiveFlags;
  readonly streams: EventStreams;
  /** Absent when the server has no tokens. */
  readonly identify?: Identify;
  readonly publicPath?: string;
}

/** The OpenFeature Remote Evaluation Protocol. */
export function addOfrepRoutes(
  app: Hono<{ Bindings: Bindings }>,
  { live, streams, identify, publicPath }: OfrepParts,
): void {
  let writers: { flags: FlagSet; forAnyone: BulkWriter; forTokens: BulkWriter } | undefined;
  let catchingUp: Promise<void> | undefined;

  /** Anyone can name a revision that we lack, so all who do within a moment share one load. */
  const catchUp = (): Promise<void> =>
    (catchingUp ??= sleep(CATCH_UP_DELAY).then(() => {
      catchingUp = undefined;
      return live.reload();
    }));

  /** Reads the request, and answers a refusal in OFREP's own words. */
  const evaluation =
    (answer: (c: RequestContext, context: FlagContext, hasToken: boolean) => Response) =>
    async (c: RequestContext): Promise<Response> => {
      try {
        const hasToken =
          !!identify && c.req.header('Authorization') !== undefined && !!(await identify(c));
        const context = readContext(await readBody(c, MAX_EVALUATION_BODY));
        // Another instance may have announced a change that this one has yet to hear of.
        const announced = c.req.query('flagConfigEtag');
        if (announced && announced !== live.served?.revision && !live.trouble) await catchUp();
        if (!live.served) await live.ready;
        return answer(c, context, hasToken);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const errorCode = error instanceof OfrepRefusal ? error.errorCode : 'GENERAL';
        return c.json(
          { key: c.req.param('key'), errorCode, errorDetails: error.message },
          error.status,
          refusalHeaders(error),
        );
      }
    };

  app.post(
    '/ofrep/v1/evaluate/flags',
    evaluation((c, context, hasToken) => {
      const { flags } = servedBy(live);
      if (writers?.flags !== flags) {
        const publicKeys = flags.keys.filter((key) => !isServerOnly(flags, key));
        writers = {
          flags,
          forAnyone: new BulkWriter(flags, publicKeys),
          forTokens: new BulkWriter(flags, flags.keys),
        };
      }
      const { json, tag } = (hasToken ? writers.forTokens : writers.forAnyone).write(context);
      const requestUri = JSON.stringify(
        (publicPath ?? c.env?.incoming?.baseUrl ?? '') + EVENTS_PATH,
      );
      const body = `{"flags":${json},"eventStreams":[{"type":"sse","endpoint":{"requestUri":${requestUri}}}]}`;
      const ETag = `"${tag}"`;
      const known = c.req.header('If-None-Match');
      if (known && listsTag(known, tag))
        return new Response(null, { status: 304, headers: { ETag } });
      return new Response(body, { headers: { 'Content-Type': JSON_TYPE, ETag } });
    }),
  );

  app.post(
    '/ofrep/v1/evaluate/flags/:key',
    evaluation((c, context, hasToken) => {
      const { flags } = servedBy(live);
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
  app.get(EVENTS_PATH, (c) => (c.req.method === 'HEAD' ? c.body(null) : streams.open()));
}
