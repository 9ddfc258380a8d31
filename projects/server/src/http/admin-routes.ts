import { Hono } from 'hono';
import { asDate, asObject, field, FlagContext, isObject, quote } from 'ngx-flagline/internal/core';
import { Layout } from 'ngx-flagline/internal/flag-file';
import { FlagEditor } from '../editing/flag-editor';
import { patchFlag } from '../editing/patch';
import { Refusal } from '../editing/refusal';
import { LiveFlags } from '../serving/live-flags';
import { flagTag, keptListings } from './flag-listing';
import { checkPreconditions } from './preconditions';
import { readJson, readJsonWithContext } from './request-body';
import { Bindings, Identify, RequestContext, servedBy } from './scope';

const DEFAULT_PAGE = 50;
const MAX_PAGE = 500;

/** Reading and changing flags. Every route needs a token, and takes `?environment=`. */
export function addAdminRoutes(
  app: Hono<{ Bindings: Bindings }>,
  live: LiveFlags,
  editor: FlagEditor,
  identify: Identify,
): void {
  const listingOf = keptListings();
  const environmentOf = (c: RequestContext): string =>
    c.req.query('environment') || live.environment;

  const route = (
    method: string,
    path: string,
    answer: (c: RequestContext, who: string) => Response | Promise<Response>,
  ): unknown =>
    app.on(method, path, async (c) => {
      const who = await identify(c);
      await live.ready;
      c.header('Cache-Control', 'no-store');
      return answer(c, who);
    });

  async function write(
    c: RequestContext,
    who: string,
    apply: (definition: unknown, layout: Layout) => unknown,
  ): Promise<Response> {
    const key = c.req.param('key')!;
    const { before, after, revision } = await editor.edit({
      who,
      key,
      environment: environmentOf(c),
      apply: (definition, fileRevision, layout) => {
        checkPreconditions(c, definition, fileRevision);
        return definition === undefined && c.req.method !== 'PUT'
          ? noSuchFlag(key)
          : apply(definition, layout);
      },
    });
    c.header('ETag', `"${revision}"`);
    if (after === undefined) return c.body(null, 204);
    return c.json(
      { key, definition: after, etag: `"${flagTag(after)}"` },
      before === undefined ? 201 : 200,
    );
  }

  route('GET', '/api/flags', (c, who) => {
    const served = servedBy(live);
    const { file, revision } = served;
    const environment = environmentOf(c);
    const listing = listingOf(file, environment);
    c.header('ETag', `"${revision}"`);
    return c.json({
      who,
      environment,
      environments: [...new Set([live.environment.toLowerCase(), ...file.environments])],
      mapPerEnvironment: listing.layout?.environment !== undefined,
      format: file.format,
      readOnly: editor.whyReadOnly(served, environment),
      error: live.trouble?.message,
      problems: listing.flags.problems.filter(({ key }) => key === undefined),
      segments:
        isObject(file.data) && file.format === 'native' && !file.section.length
          ? file.data['segments']
          : undefined,
      flags: listing.all(),
    });
  });

  route('GET', '/api/flags/:key', (c) => {
    const { file } = servedBy(live);
    const key = c.req.param('key')!;
    const flag = listingOf(file, environmentOf(c)).find(key) ?? noSuchFlag(key);
    c.header('ETag', flag.etag);
    return c.json(flag);
  });

  route('PUT', '/api/flags/:key', async (c, who) => {
    const definition = await readJson(c, (body) => body);
    return write(c, who, () => definition);
  });

  route('PATCH', '/api/flags/:key', async (c, who) => {
    const patch = await readJson(c, asObject);
    const environment = environmentOf(c);
    return write(c, who, (definition, layout) =>
      patchFlag(definition, patch, {
        environment,
        isServed: live.serves(environment),
        hasOwnMap: layout.environment !== undefined,
      }),
    );
  });

  route('DELETE', '/api/flags/:key', (c, who) => write(c, who, () => undefined));

  route('POST', '/api/evaluate', async (c) => {
    const [context, now] = await readJsonWithContext(
      c,
      (body) =>
        [field(asObject(body), 'context', asObject), field(asObject(body), 'at', asDate)] as const,
    );
    const { file, flags } = servedBy(live);
    const environment = environmentOf(c);
    const set = live.serves(environment) ? flags : listingOf(file, environment).flags;
    return c.json({ flags: Object.fromEntries(set.evaluateAll(context as FlagContext, now)) });
  });

  route('GET', '/api/audit', async (c) => {
    const limit = Math.min(wholeNumber(c, 'limit') ?? DEFAULT_PAGE, MAX_PAGE);
    const query = {
      before: wholeNumber(c, 'before') ?? Infinity,
      limit: limit + 1,
      key: c.req.query('key'),
    };
    const found = await live.store.writer?.audit(query).catch((error) => {
      throw new Refusal(503, `The audit log cannot be read: ${error.message}`);
    });
    const entries = found?.slice(0, limit) ?? [];
    return c.json({ entries, next: found?.[limit] && entries[limit - 1].id });
  });
}

function wholeNumber({ req }: RequestContext, name: string): number | undefined {
  const text = req.query(name);
  if (text === undefined) return undefined;
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new Refusal(400, `"${name}" must be a whole number from 1 up.`);
}

function noSuchFlag(key: string): never {
  throw new Refusal(
    404,
    `There is no flag ${quote(key)}. Check the key, or create the flag with PUT.`,
  );
}
