import { fileStore } from 'ngx-flagline/server';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanUps, flagFile, serveFile, startServer } from '../../../spec-support/server';

const OLD = '{ "a": 1, "b": "the old text" }';
const NEW = '{ "a": 22, "b": "new" }';
const ENTRIES = JSON.stringify({
  offset: 0,
  lastId: 0,
  lines: '{"version":1,"id":1,"who":"killed","when":"2026-12-01T00:00:00Z","key":"a","after":22}\n',
});

/** A flag file, and the claim on its lock that another writer left with these files in it. */
function claimed(contents: string, files: Record<string, string>) {
  const file = flagFile(contents);
  const claim = join(file.folder, '.flags.json.lock', 'other');
  mkdirSync(claim, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(claim, name), text);
  return { ...file, claim };
}

it('loses none of the writes that two servers make at once, and gives each its own id', async () => {
  const first = await serveFile({ flags: {} });
  const both = [first, await startServer({ store: first.file.path })];
  const keys = Array.from({ length: 120 }, (_, index) => `f${index}`);
  const replies = await Promise.all(
    keys.map((key, index) => both[index % 2].api('PUT', `flags/${key}`, index + 2)),
  );
  expect(replies.filter(({ status }) => status !== 201)).toEqual([]);
  expect(Object.keys(JSON.parse(first.file.read()).flags).sort()).toEqual([...keys].sort());

  const { entries } = (await first.api('GET', 'audit?limit=500')).body;
  const written = entries.filter(({ who }: any) => who === 'tester');
  expect(written.map(({ key }: any) => key).sort()).toEqual([...keys].sort());
  expect(entries.map(({ id }: any) => id)).toEqual(
    entries.map((_: unknown, index: number) => entries.length - index),
  );
}, 120_000);

it('stores and logs nothing when the file is not the expected one, and frees the lock', async () => {
  const file = flagFile(OLD);
  const [loser, winner] = [fileStore(file.path), fileStore(file.path)];
  cleanUps.push(loser.close, winner.close);
  const change = (who: string) => [{ who, when: '2026-12-01T00:00:00Z', key: 'a' }];
  expect(await loser.writer!.write('another revision', '{}', change('loser'))).toBe(false);

  const revision = createHash('sha1').update(OLD).digest('hex');
  expect(await winner.writer!.write(revision, NEW, change('winner'))).toBe(true);
  expect(await loser.writer!.audit({ before: Infinity, limit: 9 })).toEqual([
    { id: 1, ...change('winner')[0] },
  ]);
  expect(readdirSync(file.folder)).toEqual(['flags.json', 'flags.json.audit.jsonl']);
});

it('waits for a writer that is slow but alive', async () => {
  const file = claimed(OLD, { next: NEW });
  const { api } = await startServer({ store: file.path });
  const writing = api('PUT', 'flags/a', 3);
  // On this event loop, the heartbeat is late only when the server's own timers are.
  for (let beat = 1; beat <= 100; beat++) {
    utimesSync(file.claim, beat, beat);
    await sleep(20);
  }
  expect([file.read(), readdirSync(file.claim)]).toEqual([OLD, ['next']]);
  expect((await writing).status).toBe(200);
});

it.each<[string, string, Record<string, string>, string, string[]]>([
  ['as it took the lock', OLD, {}, OLD, []],
  ['before its rename', OLD, { next: NEW, entries: ENTRIES }, OLD, []],
  ['as it discarded a write', OLD, { discarded: NEW, entries: ENTRIES }, OLD, []],
  ['after its rename', NEW, { entries: ENTRIES }, NEW, ['killed']],
  [
    'halfway through an overwrite',
    NEW.slice(0, 18) + OLD.slice(18),
    { committed: NEW, previous: OLD, entries: ENTRIES },
    NEW,
    ['killed'],
  ],
  [
    'in an overwrite that someone has mended by hand',
    '{ "a": 5, "b": "mended by an editor" }',
    { committed: NEW, previous: OLD, entries: ENTRIES },
    '{ "a": 5, "b": "mended by an editor" }',
    ['killed'],
  ],
])('goes on from a writer that was killed %s', async (_, found, files, expected, logged) => {
  const file = claimed(found, files);
  const { api, values } = await startServer({ store: file.path });
  expect(await values()).toEqual(JSON.parse(expected));

  await api('PUT', 'flags/c', 3);
  expect(JSON.parse(file.read())).toEqual({ ...JSON.parse(expected), c: 3 });
  const { entries } = (await api('GET', 'audit')).body;
  expect(entries.map(({ who }: any) => who)).toEqual(['tester', ...logged]);
  expect(readdirSync(file.folder)).toEqual(['flags.json', 'flags.json.audit.jsonl']);
});

it("does not put a killed writer's entries over a log that was restored since", async () => {
  const file = claimed(NEW, { entries: ENTRIES });
  const restored = [1, 2, 3, 4].map((id) => `{"version":1,"id":${id},"key":"b"}\n`).join('');
  writeFileSync(`${file.path}.audit.jsonl`, restored);
  await fileStore(file.path).writer!.check!();
  expect(readFileSync(`${file.path}.audit.jsonl`, 'utf8')).toBe(restored);
});

it("keeps the file's mode, whatever the umask", async () => {
  const { api, file } = await serveFile(OLD);
  chmodSync(file.path, 0o666);
  expect((await api('PUT', 'flags/a', 3)).status).toBe(200);
  expect(statSync(file.path).mode & 0o777).toBe(0o666);
});

it('checks that it can write without touching the folder', async () => {
  const file = flagFile(OLD);
  utimesSync(file.folder, 1, 1);
  await fileStore(file.path).writer!.check!();
  expect([statSync(file.folder).mtimeMs, readdirSync(file.folder)]).toEqual([1000, ['flags.json']]);
});

it("names the audit log's folder when it is missing", async () => {
  const file = flagFile(OLD);
  const { writer } = fileStore(file.path, { audit: join(file.folder, 'logs/audit.jsonl') });
  await expect(writer!.check!()).rejects.toThrow(
    `${file.folder}/logs cannot be written (ENOENT): it does not exist.`,
  );
});
