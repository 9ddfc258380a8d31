import fc from 'fast-check';
import { keysAsWritten, parseJson } from 'ngx-flagline/internal/core';
import { fileStore } from 'ngx-flagline/server';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { flagFile, startServer } from '../../../spec-support/server';

const CHANGE = { who: 'ada', when: '2026-12-01T00:00:00.000Z', key: 'a' };
const ALL = { before: Infinity, limit: 500 };
const line = (id: number, fields?: object) =>
  `${JSON.stringify({ version: 1, id, ...CHANGE, ...fields })}\n`;

function withLog(text: string) {
  const { path } = flagFile({ a: 1 });
  const log = `${path}.audit.jsonl`;
  writeFileSync(log, text);
  return { path, log, writer: fileStore(path).writer!, read: () => readFileSync(log, 'utf8') };
}

it('gives the page that a search of the whole log would, whatever the lengths of its lines', async () => {
  const key = fc.constantFrom('a', 'ab', 'é"');
  const size = fc.oneof(fc.nat(200), fc.nat(150_000));
  const lines = fc.array(fc.record({ key, size, noise: fc.constantFrom('', '', '\n', '{"id\n') }), {
    maxLength: 30,
    size: 'max',
  });
  const query = fc.record({
    before: fc.oneof(fc.constant(Infinity), fc.nat(32)),
    limit: fc.integer({ min: 1, max: 32 }),
    key: fc.option(key, { nil: undefined }),
  });
  await fc.assert(
    fc.asyncProperty(lines, query, async (given, { before, limit, key }) => {
      const text = given.map(
        (each, at) =>
          each.noise + line(at + 1, { key: each.key, after: ['a', 'x'.repeat(each.size)] }),
      );
      const { writer } = withLog(`${text.join('')}{"version":1,"id":99,"key":"a"}`);
      const expected = given
        .flatMap((each, at) => (at + 1 < before && (key ?? each.key) === each.key ? at + 1 : []))
        .reverse()
        .slice(0, limit);
      expect((await writer.audit({ before, limit, key })).map(({ id }) => id)).toEqual(expected);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('reads no further back than it must, and refuses an unknown version where it meets one', async () => {
  const { writer, log } = withLog(line(1, { version: 2, key: 'b' }) + line(2));
  await writer.record!([CHANGE]);
  expect(await writer.audit({ ...ALL, limit: 2 })).toMatchObject([{ id: 3 }, { id: 2 }]);
  for (const key of [undefined, 'a'])
    await expect(writer.audit({ ...ALL, key })).rejects.toThrow(
      `${log}: an entry has the unknown version 2`,
    );
});

it('adds nothing to a log that a later release has continued', async () => {
  const text = line(1) + line(2, { version: 2 });
  const { writer, read } = withLog(text);
  await expect(writer.check!()).rejects.toThrow('unknown version 2');
  await expect(writer.record!([CHANGE])).rejects.toThrow('unknown version 2');
  expect(read()).toBe(text);
});

it.each([
  [3, [6, 5, 4]],
  [9, [6, 5]],
])('ends a page of %i MB entries early', async (megabytes, ids) => {
  const after = 'x'.repeat(megabytes * 2 ** 20);
  const { writer } = withLog([3, 4, 5, 6].map((id) => line(id, { after })).join(''));
  expect((await writer.audit(ALL)).map(({ id }) => id)).toEqual(ids);
});

it('leaves only valid lines when it follows a long one that a crash left unfinished', async () => {
  const { writer, read } = withLog(line(1) + line(2, { after: 'x'.repeat(500) }).slice(0, -9));
  await writer.record!([CHANGE]);
  const lines = read().trimEnd().split('\n');
  expect(lines.map((each) => JSON.parse(each).id)).toEqual([1, 2]);
});

it("keeps a reason, and the order of a split's variants", async () => {
  const { writer, read } = withLog('');
  const change = { ...CHANGE, reason: 'Spring sale', after: parseJson('{"split":{"2":9,"1":91}}') };
  await writer.record!([change]);
  expect(read()).toContain('{"split":{"2":9,"1":91}}');
  const entries = await writer.audit(ALL);
  expect(entries).toEqual([{ id: 1, ...change }]);
  expect(keysAsWritten((entries[0].after as any).split)).toEqual(['2', '1']);
});

it('starts a new log when the old one is moved away under a running server', async () => {
  const { path, log } = withLog(line(1) + line(2));
  const { api } = await startServer({ store: path });
  await api('PUT', 'flags/a', 2);
  renameSync(log, `${log}.1`);
  await api('PUT', 'flags/a', 3);
  expect((await api('GET', 'audit')).body.entries).toEqual([
    { id: 1, who: 'tester', when: expect.any(String), key: 'a', before: 2, after: 3 },
  ]);
});
