import { asObject, asText, quote } from 'ngx-flagline/internal/core';
import {
  addEnvironment,
  confineSwitch,
  editExperiment,
  editFlag,
  editSegment,
  Layout,
  layoutOf,
  patchFlag,
  restore,
  segmentsOf,
  writtenExperiment,
} from 'ngx-flagline/internal/flag-file';
import { authoriseExperiment, authoriseNewEnvironment, Caller } from '../access/roles';
import { EditOutcome, EditRequest, FlagEditor } from '../editing/flag-editor';
import { Refusal } from '../editing/refusal';
import { LiveFlags } from '../serving/live-flags';
import { AdminRoute, askedEnvironment, checkEnvironment, KEY, noSuchFlag } from './admin-scope';
import { flagTag } from './flag-listing';
import { checkPreconditions } from './preconditions';
import { readJson } from './request-body';
import { RequestContext } from './scope';

const LONGEST_REASON = 500;
const MOST_CHANGES = 200;

/** Changing flags, segments, experiments and environments. Each route takes `?reason=` and `?dryRun=true`. */
export function addWriteRoutes(route: AdminRoute, live: LiveFlags, editor: FlagEditor): void {
  const write = (
    c: RequestContext,
    caller: Caller,
    steps: Pick<EditRequest, 'make' | 'confine'>,
  ): Promise<EditOutcome> =>
    editor.edit({ caller, environment: askedEnvironment(c, live), ...optionsOf(c), ...steps });

  async function writeFlag(
    c: RequestContext,
    caller: Caller,
    change: (definition: unknown, layout: Layout) => unknown,
    confine?: EditRequest['confine'],
  ): Promise<Response> {
    const key = c.req.param('key')!;
    const environment = askedEnvironment(c, live);
    let before: unknown;
    const outcome = await write(c, caller, {
      confine,
      make({ file, revision }) {
        const layout = layoutOf(file, environment)!;
        before = layout.flags.get(key)?.definition;
        checkPreconditions(c, before, revision);
        if (before === undefined && c.req.method !== 'PUT') noSuchFlag(key);
        return editFlag(file, environment, key, change(before, layout));
      },
    });
    return reply(c, outcome, before, { key, definition: outcome.edit.value });
  }

  async function writeSegment(
    c: RequestContext,
    caller: Caller,
    expression: string | undefined,
  ): Promise<Response> {
    const name = c.req.param('key')!;
    let before: unknown;
    const outcome = await write(c, caller, {
      make({ file, revision }) {
        const segments = segmentsOf(file) ?? {};
        before = Object.hasOwn(segments, name) ? segments[name] : undefined;
        checkPreconditions(c, before, revision, 'segment');
        if (before === undefined && expression === undefined)
          throw new Refusal(404, `There is no segment ${quote(name)}. Check its name.`);
        return editSegment(file, name, expression);
      },
    });
    return reply(c, outcome, before, { name, expression });
  }

  async function writeExperiment(
    c: RequestContext,
    caller: Caller,
    entry: unknown,
  ): Promise<Response> {
    const key = c.req.param('key')!;
    authoriseExperiment(caller);
    let before: unknown;
    const outcome = await write(c, caller, {
      make({ file, revision }) {
        before = writtenExperiment(file, key);
        checkPreconditions(c, before, revision, 'experiment');
        if (before === undefined && entry === undefined)
          throw new Refusal(404, `There is no experiment ${quote(key)}. Check its key.`);
        return editExperiment(file, key, entry);
      },
    });
    return reply(c, outcome, before, { key, experiment: entry });
  }

  route('PUT', `/api/flags/${KEY}`, async (c, caller) => {
    const body = await readJson(c, (json) => json);
    return writeFlag(c, caller, (definition) => restored(body, definition));
  });

  route('PATCH', `/api/flags/${KEY}`, async (c, caller) => {
    const patch = await readJson(c, asObject);
    const environment = askedEnvironment(c, live);
    const isAimed = !!c.req.query('environment');
    const isSwitch = isAimed && Object.keys(patch).join() === 'enabled';
    return writeFlag(
      c,
      caller,
      (definition, layout) =>
        patchFlag(definition, asObject(restored(patch, definition)), {
          environment,
          isAlone: isAimed && layout.environment === undefined,
        }),
      isSwitch ? (effects) => confineSwitch(effects, environment, live.environments[0]) : undefined,
    );
  });

  route('DELETE', `/api/flags/${KEY}`, (c, caller) => writeFlag(c, caller, () => undefined));

  route('PUT', `/api/segments/${KEY}`, async (c, caller) =>
    writeSegment(c, caller, await readJson(c, asText)),
  );

  route('DELETE', `/api/segments/${KEY}`, (c, caller) => writeSegment(c, caller, undefined));

  route('PUT', `/api/experiments/${KEY}`, async (c, caller) =>
    writeExperiment(c, caller, await readJson(c, asObject)),
  );

  route('DELETE', `/api/experiments/${KEY}`, (c, caller) => writeExperiment(c, caller, undefined));

  route('PUT', '/api/environments/:name', async (c, caller) => {
    const name = checkEnvironment(c.req.param('name')!, live);
    authoriseNewEnvironment(caller, name);
    const { changes, warnings } = await write(c, caller, {
      make: ({ file }) => addEnvironment(file, name),
    });
    return c.json({ name, changes, warnings });
  });
}

function optionsOf({ req }: RequestContext): Pick<EditRequest, 'reason' | 'isDryRun'> {
  const reason = req.query('reason')?.trim() || undefined;
  if (reason && reason.length > LONGEST_REASON)
    throw new Refusal(400, `"reason" is over the limit of ${LONGEST_REASON} characters. Say less.`);
  // A dry run that is misspelt must not become a write.
  const [name] = Object.keys(req.query()).filter((each) => /^dry.?run$/i.test(each));
  const dryRun = name && `${name}=${req.query(name)}`;
  if (dryRun && dryRun !== 'dryRun=true' && dryRun !== 'dryRun=false')
    throw new Refusal(400, `${quote(dryRun)} is not understood. Write dryRun=true.`);
  return { reason, isDryRun: dryRun === 'dryRun=true' };
}

function restored(body: unknown, definition: unknown): unknown {
  const whole = restore(body, definition);
  if (whole !== undefined) return whole;
  throw new Refusal(
    409,
    'Nothing was changed, because a list that the body abridges has changed since. Read the flag again, and redo your change.',
  );
}

function reply(
  c: RequestContext,
  { edit: { value }, revision, changes, warnings }: EditOutcome,
  before: unknown,
  subject: object,
): Response {
  // Those that give the flag to more people matter most.
  const widestFirst = [...changes].sort((a, b) => Number(b.widens) - Number(a.widens));
  const effect = {
    changes: widestFirst.slice(0, MOST_CHANGES),
    moreChanges: changes.length > MOST_CHANGES ? changes.length - MOST_CHANGES : undefined,
    warnings,
  };
  c.header('ETag', `"${revision}"`);
  if (optionsOf(c).isDryRun) return c.json(effect);
  if (value === undefined) return c.body(null, 204);
  const stored = { ...subject, etag: `"${flagTag(value)}"`, ...effect };
  return c.json(stored, before === undefined ? 201 : 200);
}
