import { buildSync } from 'esbuild';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clientOf, TOKEN } from '../../../spec-support/client';
import { cleanUps, flagFile, serveFile } from '../../../spec-support/server';

const UNSHARE = ['unshare', process.getuid?.() === 0 ? '-m' : '-rm'];
const canMount =
  spawnSync(UNSHARE[0], [UNSHARE[1], 'mount', '-t', 'tmpfs', 'none', __dirname]).status === 0;
const NOBODY = 65534;

/** A server on `app/flags.json`, whose route /check gives the store's own answer. */
const PROGRAM = `
import { createFlagServer, fileStore } from '../../public-api';
import { createServer } from 'node:http';
const { AUDIT, USER_ID } = process.env;
if (USER_ID) process.setgid(+USER_ID), process.setuid(+USER_ID);
const store = fileStore('app/flags.json', { audit: AUDIT });
const { handler } = createFlagServer({ store, tokens: { tester: '${TOKEN}' } });
const server = createServer(async (request, response) =>
  request.url === '/check'
    ? response.end(await store.writer.check().then(() => 'ok', (error) => error.message))
    : handler(request, response),
).listen(0, '127.0.0.1', () => console.log(server.address().port));`;
let bundle: string | undefined;

/** Starts the server in `folder`, as a process that alone sees what the shell commands `mounts` mount. */
async function serveApart(folder: string, mounts: string, env: object = {}) {
  bundle ??= buildSync({
    stdin: { contents: PROGRAM, resolveDir: __dirname },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    write: false,
    logLevel: 'error',
  }).outputFiles[0].text;
  mkdirSync(join(folder, 'app'), { recursive: true });
  const [command, ...args] = mounts
    ? [...UNSHARE, 'sh', '-ec', `${mounts}; exec "$0"`, process.execPath]
    : [process.execPath];
  const child = spawn(command, args, { cwd: folder, env: { ...process.env, ...env } });
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  child.stdin.end(bundle);
  const ended = once(child, 'close');
  cleanUps.push(() => (child.kill('SIGKILL'), ended));
  const [port] = await Promise.race([
    once(child.stdout, 'data'),
    ended.then(() => Promise.reject(new Error(errors))),
  ]);
  const client = clientOf(`http://127.0.0.1:${Number(port)}`);
  return {
    ...client,
    check: async () => (await client.send('GET', '/check')).text,
    /** A path as that process sees it. */
    inside: (path: string) => `/proc/${child.pid}/cwd/${path}`,
  };
}

const MOUNT_FILE = 'touch app/flags.json; mount --bind flags.json app/flags.json';
const PRIVATE_APP = 'mount -t tmpfs -o size=1m none app';
const READ_ONLY_APP = 'mount -o remount,bind,ro app';

(canMount ? describe : describe.skip)('with mounts (skipped where `unshare` cannot mount)', () => {
  it.each([
    ['its folder', `${PRIVATE_APP}; ${MOUNT_FILE}`, {}],
    ['a read-only folder', `${PRIVATE_APP}; ${MOUNT_FILE}; ${READ_ONLY_APP}`, { AUDIT: 'log' }],
  ])('writes a file that is mounted on its own in %s', async (_, mounts, env) => {
    const file = flagFile('{ "a": true, "b": "some words" }');
    const { api, check } = await serveApart(file.folder, mounts, env);
    expect(await check()).toBe('ok');
    expect((await api('PATCH', 'flags/a', { enabled: false })).status).toBe(200);
    expect(file.read()).toBe('{ "a": false, "b": "some words" }');
    await api('PUT', 'flags/b', '"few"');
    expect(file.read()).toBe('{ "a": false, "b": "few" }');
    expect((await api('GET', 'audit')).body.entries).toMatchObject([{ key: 'b' }, { key: 'a' }]);
  });

  it('loses no write of two containers that mount one file and share a log', async () => {
    const file = flagFile({ flags: {} });
    const start = () => serveApart(file.folder, `${PRIVATE_APP}; ${MOUNT_FILE}`, { AUDIT: 'log' });
    const both = [await start(), await start()];
    const replies = await Promise.all(
      Array.from({ length: 40 }, (_, at) => both[at % 2].api('PUT', `flags/f${at}`, at + 2)),
    );
    expect(replies.filter(({ status }) => status !== 201)).toEqual([]);
    expect(Object.keys(JSON.parse(file.read()).flags)).toHaveLength(40);
  });

  it.each([
    ['folder', `${PRIVATE_APP}; cp flags.json app; ${READ_ONLY_APP}`],
    ['mounted file', `${MOUNT_FILE}; mount -o remount,bind,ro app/flags.json`],
  ])('serves a read-only %s, and says that it cannot be written', async (_, mounts) => {
    const { api, check, values } = await serveApart(flagFile({ a: true }).folder, mounts);
    expect(await check()).toMatch(/app\/flags\.json cannot be written \(EROFS\).* Mount it/);
    expect(await api('PATCH', 'flags/a', { enabled: false })).toMatchObject({
      status: 503,
      text: expect.stringContaining('the file system is read-only'),
    });
    expect([await values(), (await api('GET', 'audit')).body.entries]).toEqual([{ a: true }, []]);
  });

  it('says that the disk is full, and writes again once it is not', async () => {
    const { api, check, values, inside } = await serveApart(
      flagFile({ a: true }).folder,
      `${PRIVATE_APP}; cp flags.json app; cat /dev/zero > app/ballast || true`,
    );
    expect(await check()).toMatch(/app cannot be written \(ENOSPC\): the disk is full/);
    expect(await api('PATCH', 'flags/a', { enabled: false })).toMatchObject({
      status: 503,
      text: expect.stringContaining('the disk is full'),
    });
    expect(await values()).toEqual({ a: true });

    writeFileSync(inside('app/ballast'), '');
    expect(await check()).toBe('ok');
    expect((await api('PATCH', 'flags/a', { enabled: false })).status).toBe(200);
    expect((await api('GET', 'audit')).body.entries).toMatchObject([{ id: 1, after: false }]);
    expect(readdirSync(inside('app'))).not.toContain('.flags.json.lock');
  });
});

(process.getuid?.() === 0 ? describe : describe.skip)('with users (skipped unless root)', () => {
  function rootsFile(folderMode: number, fileMode: number) {
    const { folder } = flagFile('');
    const path = join(folder, 'app/flags.json');
    mkdirSync(join(folder, 'app'));
    writeFileSync(path, '{ "a": 1 }');
    chmodSync(folder, 0o755);
    chmodSync(join(folder, 'app'), folderMode);
    chmodSync(path, fileMode);
    return { folder, path };
  }

  it("keeps a user's file theirs when root writes it", async () => {
    const { api, file } = await serveFile({ a: 1 });
    chownSync(file.path, NOBODY, NOBODY);
    expect((await api('PUT', 'flags/a', 2)).status).toBe(200);
    expect(statSync(file.path)).toMatchObject({ uid: NOBODY, gid: NOBODY });
  });

  it("keeps root's file root's when a user writes it", async () => {
    const { folder, path } = rootsFile(0o777, 0o666);
    const { api, values } = await serveApart(folder, '', { USER_ID: NOBODY });
    await api('PUT', 'flags/a', 2);
    expect([await values(), statSync(path).uid]).toEqual([{ a: 2 }, 0]);
  });

  it('names the folder that the user may not write to', async () => {
    const { check } = await serveApart(rootsFile(0o755, 0o666).folder, '', { USER_ID: NOBODY });
    expect(await check()).toMatch(/^app cannot be written \(EACCES\).* Give the server's user/);
  });
});
