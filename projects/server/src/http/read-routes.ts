import { asDate, asObject, field, Fields, FlagContext, isObject } from 'ngx-flagline/internal/core';
import { segmentsOf, writtenExperiments } from 'ngx-flagline/internal/flag-file';
import { FlagEditor } from '../editing/flag-editor';
import { Refusal } from '../editing/refusal';
import { LiveFlags } from '../serving/live-flags';
import { WriteHealth } from '../serving/write-health';
import { AuditEntry } from '../stores/store';
import { AdminRoute, askedEnvironment, KEY, noSuchFlag } from './admin-scope';
import { flagTag, keptListings } from './flag-listing';
import { readJsonWithContext } from './request-body';
import { flagsServedIn, RequestContext, servedBy } from './scope';

const DEFAULT_PAGE = 50;
const MAX_PAGE = 500;
const MAX_PAGE_SIZE = 4e6;

/** Reading flags and their history with a token. */
export function addReadRoutes(
  route: AdminRoute,
  live: LiveFlags,
  editor: FlagEditor,
  health: WriteHealth,
  keepsEvents: boolean,
): void {
  const listingOf = keptListings();

  route('GET', '/api/flags', async (c, { name: who, role }) => {
    const unwritable = await health.whyUnwritable();
    const served = servedBy(live);
    const { file, revision } = served;
    const environment = askedEnvironment(c, live);
    const listing = listingOf(served, environment);
    const names = live.environments.map((name) => name.toLowerCase());
    const segments = segmentsOf(file);
    const experiments = writtenExperiments(file) ?? {};
    const { json, warnings } = await listing.all();
    c.header('ETag', `"${revision}"`);
    const rest = JSON.stringify({
      who,
      role,
      environment,
      environments: [...new Set([...names, ...file.environments])],
      served: names,
      mapPerEnvironment: listing.layout?.environment !== undefined,
      format: file.format,
      readOnly: editor.whyReadOnly(served, environment),
      error: live.trouble?.message,
      unwritable,
      keepsEvents,
      problems: listing.flags.problems.filter(({ key }) => key === undefined),
      warnings,
      segments:
        isObject(file.data) && file.format === 'native' && !file.section.length
          ? file.data['segments']
          : undefined,
      segmentTags: segments && tagsOf(segments),
      experiments,
      experimentTags: tagsOf(experiments),
    });
    const body = Buffer.concat([
      Buffer.from('{"flags":'),
      ...json,
      Buffer.from(`,${rest.slice(1)}`),
    ]);
    return c.body(body, 200, { 'Content-Type': 'application/json' });
  });

  route('GET', `/api/flags/${KEY}`, (c) => {
    const key = c.req.param('key')!;
    const flag = listingOf(servedBy(live), askedEnvironment(c, live)).find(key) ?? noSuchFlag(key);
    c.header('ETag', flag.etag);
    return c.json(flag);
  });

  route('POST', '/api/evaluate', async (c) => {
    const [context, now] = await readJsonWithContext(
      c,
      (body) =>
        [field(asObject(body), 'context', asObject), field(asObject(body), 'at', asDate)] as const,
    );
    const environment = askedEnvironment(c, live);
    const flags = live.serves(environment)
      ? flagsServedIn(live, environment.toLowerCase())
      : listingOf(servedBy(live), environment).flags;
    return c.json({ flags: Object.fromEntries(flags.evaluateAll(context as FlagContext, now)) });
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
    const entries = firstPage(found ?? [], limit);
    return c.json({ entries, next: found?.[entries.length] && entries.at(-1)!.id });
  });
}

/** For `If-Match`, by name. */
function tagsOf(written: Fields): Record<string, string> {
  return Object.fromEntries(
    Object.entries(written).map(([name, value]) => [name, `"${flagTag(value)}"`]),
  );
}

/** Up to `limit` entries, and at least one however large it is. */
function firstPage(found: readonly AuditEntry[], limit: number): AuditEntry[] {
  const page: AuditEntry[] = [];
  let size = 0;
  for (const entry of found.slice(0, limit)) {
    size += JSON.stringify(entry).length;
    if (size > MAX_PAGE_SIZE && page.length) break;
    page.push(entry);
  }
  return page;
}

function wholeNumber({ req }: RequestContext, name: string): number | undefined {
  const text = req.query(name);
  if (text === undefined) return undefined;
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new Refusal(400, `"${name}" must be a whole number from 1 up.`);
}
