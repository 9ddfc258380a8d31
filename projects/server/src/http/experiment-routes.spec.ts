import { eventually } from '../../spec-support/eventually';
import { serveFile } from '../../spec-support/server';
import { serveTeam } from '../../spec-support/team';

const PAY = {
  variants: { off: false, on: true },
  default: 'off',
  rules: [{ split: { off: 50, on: 50 } }],
};
const ENTRY = { control: 'off', goals: ['order'] };
const FILE = { version: 1, flags: { pay: PAY }, experiments: { pay: ENTRY } };

it('adds, changes and removes an entry, and leaves the rest of the text', async () => {
  const flags = `  // Ours.\n  "flags": { "pay": ${JSON.stringify(PAY)} }`;
  const { api, file, logged } = await serveFile(`{\n${flags}\n}\n`);
  expect((await api('PUT', 'experiments/pay?dryRun=true', ENTRY)).status).toBe(200);
  expect(file.read()).not.toContain('version');

  const created = await api('PUT', 'experiments/pay?reason=Trying', ENTRY);
  expect(created).toMatchObject({ status: 201, body: { key: 'pay', experiment: ENTRY } });
  const text = file.read();
  expect(text).toContain(`{\n  "version": 1,\n${flags},\n  "experiments": {`);
  expect((await api('GET', 'flags')).body).toMatchObject({
    experiments: { pay: ENTRY },
    experimentTags: { pay: created.body.etag },
  });

  const seen = { 'If-Match': created.body.etag };
  const changed = { ...ENTRY, control: 'on' };
  expect((await api('PUT', 'experiments/pay', changed, seen)).status).toBe(200);
  expect(file.read()).toBe(text.replace('"control": "off"', '"control": "on"'));
  expect((await api('DELETE', 'experiments/pay', undefined, seen)).status).toBe(412);
  expect((await api('DELETE', 'experiments/pay')).status).toBe(204);
  expect((await api('DELETE', 'experiments/pay')).status).toBe(404);

  expect((await api('GET', 'audit?key=$experiments')).body.entries).toMatchObject([
    { before: { pay: changed }, after: {} },
    { before: { pay: ENTRY }, after: { pay: changed } },
    { who: 'tester', after: { pay: ENTRY }, reason: 'Trying' },
  ]);
  const changes = logged.filter((line) => !line.startsWith('Refused'));
  expect(changes.map((line) => line.split('.')[0])).toEqual(
    ['created', 'changed', 'deleted'].map((verb) => `tester ${verb} the experiment pay`),
  );
});

it('puts a simple map under "flags", and refuses one that has a group', async () => {
  const simple = await serveFile({ pay: PAY, dark: true });
  const values = await simple.values({ visitorId: 'v' });
  expect((await simple.api('PUT', 'experiments/pay', ENTRY)).body.changes).toEqual([]);
  expect(JSON.parse(simple.file.read())).toEqual({ ...FILE, flags: { pay: PAY, dark: true } });
  expect(await simple.values({ visitorId: 'v' })).toEqual(values);

  const grouped = await serveFile({ pay: PAY, cart: { express: true } });
  expect(await grouped.api('PUT', 'experiments/pay', ENTRY)).toMatchObject({
    status: 409,
    body: { error: expect.stringContaining('"cart.express"') },
  });
});

it('refuses a bad entry with its place, and any token that may not change every environment', async () => {
  const { as, file } = await serveTeam(FILE);
  const text = file.read();
  expect(await as('product', 'PUT', 'experiments/pay', { control: 'old' })).toMatchObject({
    status: 422,
    body: { problems: [{ path: ['control'] }] },
  });
  expect((await as('product', 'PUT', 'experiments/nothing', ENTRY)).status).toBe(422);
  for (const name of ['backend', 'alerts', 'pager', 'qa'] as const) {
    const path = 'experiments/pay?environment=staging';
    expect((await as(name, 'PUT', path, { control: 'on' })).status).toBe(403);
    expect((await as(name, 'DELETE', path)).status).toBe(403);
  }
  expect(file.read()).toBe(text);
  expect((await as('product', 'DELETE', 'experiments/pay')).status).toBe(204);
});

it('reports a bad entry, which blocks no kill switch and goes with its flag', async () => {
  const { api, file } = await serveFile({ ...FILE, experiments: { pay: { control: 'old' } } });
  const warnings = [{ severity: 'error', path: ['experiments', 'pay', 'control'] }];
  expect((await api('GET', 'flags')).body).toMatchObject({ warnings, flags: [{ problems: [] }] });
  expect(await api('PATCH', 'flags/pay', { enabled: false })).toMatchObject({
    status: 200,
    body: { warnings },
  });
  expect((await api('PUT', 'flags/other', true)).body.warnings).toEqual([]);
  expect((await api('DELETE', 'flags/pay')).status).toBe(204);
  expect(JSON.parse(file.read()).experiments).toEqual({});
});

it("warns of a write that takes an experiment's split away", async () => {
  const { api } = await serveFile(FILE);
  expect((await api('PUT', 'flags/pay', true)).body.warnings).toMatchObject([
    { message: expect.stringContaining('experiments.pay: must be for a flag that has') },
  ]);
});

it("keeps an entry while another environment's map has its split", async () => {
  const environments = { production: { pay: PAY }, staging: { pay: PAY }, test: { pay: true } };
  const { api, file } = await serveFile({ ...FILE, flags: undefined, environments });
  await api('DELETE', 'flags/pay?environment=staging');
  expect(JSON.parse(file.read()).experiments).toEqual({ pay: ENTRY });
  await api('DELETE', 'flags/pay');
  expect(JSON.parse(file.read()).experiments).toEqual({});
});

it('logs an entry that was edited by hand', async () => {
  const { api, file } = await serveFile(FILE);
  await api('GET', 'flags');
  file.write({ ...FILE, experiments: { pay: { control: 'on' } } });
  await eventually(async () =>
    expect((await api('GET', 'audit')).body.entries).toMatchObject([
      { who: 'file edit', key: '$experiments', after: { pay: { control: 'on' } } },
    ]),
  );
});
