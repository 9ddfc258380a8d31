import { fileStore, FlagStore } from 'ngx-flagline/server';
import { eventually } from '../../spec-support/eventually';
import { flagFile, startServer } from '../../spec-support/server';

type Server = Awaited<ReturnType<typeof startServer>>;

/** Oldest first. */
async function history({ api }: Server) {
  const { entries } = (await api('GET', 'audit?limit=500')).body;
  return entries.reverse().map(({ who, key, before, after }: any) => [who, key, before, after]);
}

async function loaded(store: string | FlagStore) {
  const server = await startServer({ store });
  await server.values();
  return server;
}

/** A server that sees the file change only when it is told to look. */
async function inattentive(path: string) {
  let look!: () => void;
  const server = await loaded({ ...fileStore(path), watch: (onChange) => (look = onChange) });
  return { ...server, look };
}

const agree = (servers: Server[], values: object) =>
  eventually(async () => {
    for (const server of servers) expect(await server.values()).toEqual(values);
  });

/** The history once each server has logged what it has seen. */
async function settled(servers: Server[]) {
  for (const server of servers) await history(server);
  return history(servers[0]);
}

it("logs each outside edit once, and neither server's write again, with two servers", async () => {
  const file = flagFile({ a: 1 });
  const both = [await loaded(file.path), await loaded(file.path)];
  const steps = [
    () => both[0].api('PUT', 'flags/a', 2),
    () => file.write({ a: 1 }),
    () => both[1].api('PUT', 'flags/a', 2),
    () => file.write({ a: 1 }),
    () => file.write({ a: 2 }),
  ];
  for (const [index, step] of steps.entries()) {
    await step();
    await agree(both, { a: index % 2 ? 1 : 2 });
    await settled(both);
  }
  expect(await settled(both)).toEqual([
    ['tester', 'a', 1, 2],
    ['file edit', 'a', 2, 1],
    ['tester', 'a', 1, 2],
    ['file edit', 'a', 2, 1],
    ['file edit', 'a', 1, 2],
  ]);
});

it('tells an outside edit from the writes of another server that it sees all at once', async () => {
  const users = Array.from({ length: 300 }, (_, index) => `u${index}`);
  const list = { rules: [{ users }] };
  const file = flagFile({ flags: { kept: 1, undone: 1, again: 1, gone: 1, other: 1, list } });
  const [writer, watcher] = [await inattentive(file.path), await inattentive(file.path)];
  for (const key of ['kept', 'undone', 'again']) await writer.api('PUT', `flags/${key}`, 2);
  await writer.api('PATCH', 'flags/list', { owner: 'ada' });
  await writer.api('DELETE', 'flags/gone');
  const written = await history(writer);

  const { flags } = JSON.parse(file.read());
  file.write({ flags: { ...flags, undone: 1, again: 3, other: 4 } });
  for (const server of [watcher, writer]) {
    server.look();
    await agree([server], { kept: 2, undone: 1, again: 3, other: 4, list: false });
    await history(server);
  }
  expect(await history(watcher)).toEqual([
    ...written,
    ['file edit', 'other', 1, 4],
    ['file edit', 'undone', 2, 1],
    ['file edit', 'again', 2, 3],
  ]);
});

it('logs an outside edit ahead of the write that finds it', async () => {
  const file = flagFile({ a: 1 });
  const server = await inattentive(file.path);
  file.write({ a: 2 });
  await server.api('PUT', 'flags/a', 3);
  expect(await history(server)).toEqual([
    ['file edit', 'a', 1, 2],
    ['tester', 'a', 2, 3],
  ]);
});

it('logs a save that undoes a write before the server has loaded it', async () => {
  const file = flagFile({ a: 1 });
  const store = { ...fileStore(file.path), watch: () => undefined };
  const write = store.writer!.write.bind(store.writer);
  store.writer!.write = (...given) => write(...given).finally(() => file.write({ a: 1 }));
  const server = await loaded(store);
  for (const value of [2, 3]) await server.api('PUT', 'flags/a', value);
  expect(await history(server)).toEqual([
    ['tester', 'a', 1, 2],
    ['file edit', 'a', 2, 1],
    ['tester', 'a', 1, 3],
    ['file edit', 'a', 3, 1],
  ]);
});

it('logs an edit that brings back what the log had before the server started', async () => {
  const file = flagFile({ a: 1 });
  const earlier = await loaded(file.path);
  await earlier.api('PUT', 'flags/a', 2);
  await earlier.server.close();
  const written = file.read();
  file.write({ a: 5 });

  const server = await loaded(file.path);
  file.write(written);
  await agree([server], { a: 2 });
  expect((await history(server)).slice(1)).toEqual([['file edit', 'a', 5, 2]]);
});

it("logs only the outside edit in a user's store that has just the released methods", async () => {
  const file = flagFile({ a: 1, b: 1 });
  const store = fileStore(file.path);
  const server = await loaded({
    ...store,
    writer: {
      write: (...given) => store.writer!.write(...given),
      record: (changes) => store.writer!.record!(changes),
      audit: (query) => store.writer!.audit(query),
    },
  });
  await server.api('PUT', 'flags/a', 2);
  file.write({ a: 2, b: 3 });
  await eventually(async () =>
    expect(await history(server)).toEqual([
      ['tester', 'a', 1, 2],
      ['file edit', 'b', 1, 3],
    ]),
  );
});
