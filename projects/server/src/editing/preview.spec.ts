import { serveTeam } from '../../spec-support/team';

const FILE = {
  version: 1,
  segments: { staff: "user.email.endsWith('@shop.example')" },
  flags: { beta: { rules: [{ segment: 'staff' }] }, extra: { requires: ['beta'] }, other: true },
};

const places = ({ changes }: any) =>
  changes.map(({ key, environment }: any) => `${key} ${environment}`).sort();

it('says what a write would do, where and to which flags, and stores nothing', async () => {
  const { api, file } = await serveTeam(FILE);
  const before = file.read();
  const patch = { environments: { staging: { rules: [] } } };
  const { body } = await api('PATCH', 'flags/beta?dryRun=true', patch);
  expect(places(body)).toEqual(['beta staging', 'extra staging']);
  expect(body.changes.map(({ widens }: any) => widens)).toEqual([true, true]);
  expect([file.read(), (await api('GET', 'audit')).body.entries]).toEqual([before, []]);
  expect((await api('PATCH', 'flags/beta', patch)).body.changes).toEqual(body.changes);
});

it.each(['dryRun', 'dryRun=1', 'dry-run=true', 'dryrun=true'])(
  'does not write for ?%s',
  async (query) => {
    const { api, values } = await serveTeam(FILE);
    expect((await api('DELETE', `flags/other?${query}`)).status).toBe(400);
    expect((await values()).other).toBe(true);
  },
);

it("gives the command's warnings in a write's reply and in the listing", async () => {
  const { api } = await serveTeam(FILE);
  const rules = [{ when: "user.country === 'DE' || 'AT'" }];
  const { status, body } = await api('PUT', 'flags/new', { rules, removeBy: '2001-01-01' });
  expect([status, body.warnings]).toMatchObject([
    201,
    [
      { key: 'new', path: ['removeBy'] },
      { key: 'new', path: ['rules', 0, 'when'] },
    ],
  ]);
  const listing = (await api('GET', 'flags')).body;
  expect([listing.warnings, listing.flags.at(-1).warnings]).toEqual([body.warnings, body.warnings]);
});

it('suggests the nearest key for an unknown prerequisite', async () => {
  const { api } = await serveTeam(FILE);
  expect((await api('PUT', 'flags/new', { requires: ['othr'] })).body.error).toContain('"other"');
});

it('keeps the reason, and logs the write on one line', async () => {
  const { api, logged } = await serveTeam(FILE);
  await api('DELETE', 'flags/other?reason=Not%0Aused');
  expect((await api('GET', 'audit')).body.entries).toMatchObject([{ reason: 'Not\nused' }]);
  expect(logged).toEqual([expect.stringMatching(/^tester deleted other\..*Reason: Not used$/)]);
});

describe('a segment', () => {
  it('is changed with the flags that use it', async () => {
    const { api, both } = await serveTeam(FILE);
    const { segmentTags } = (await api('GET', 'flags')).body;
    const put = () => api('PUT', 'segments/staff', '"user.vip"', { 'If-Match': segmentTags.staff });
    expect(places((await put()).body)).toContain('extra production');
    expect(await both('extra', { user: { vip: true } })).toEqual([true, true]);
    expect((await put()).status).toBe(412);
    expect((await api('GET', 'audit')).body.entries).toMatchObject([
      { key: '$segments', before: FILE.segments, after: { staff: 'user.vip' } },
    ]);
  });

  it('is added to a file that has none, and removed', async () => {
    const { api, file } = await serveTeam({ flags: {} });
    expect((await api('PUT', 'segments/vip', '"user.vip"')).status).toBe(201);
    expect(JSON.parse(file.read()).segments).toEqual({ vip: 'user.vip' });
    expect((await api('DELETE', 'segments/vip')).status).toBe(204);
  });

  it.each<[object, string, string, unknown, number]>([
    [FILE, 'DELETE', 'staff', undefined, 422],
    [FILE, 'DELETE', 'none', undefined, 404],
    [FILE, 'PUT', 'new', '"a ="', 422],
    [FILE, 'PUT', 'new', {}, 400],
    [{ a: true }, 'PUT', 'new', '"true"', 409],
  ])('is left alone by a bad request (%#)', async (contents, method, name, body, status) => {
    const { api, file } = await serveTeam(contents);
    expect((await api(method, `segments/${name}`, body)).status).toBe(status);
    expect(JSON.parse(file.read())).toEqual(contents);
  });
});
