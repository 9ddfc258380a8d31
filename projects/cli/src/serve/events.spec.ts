import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { AddressInfo, createServer } from 'node:net';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TOKEN } from '../../../server/spec-support/client';
import { DAY, exposure } from '../../../server/spec-support/event-server';
import { cleanUps, flagFile } from '../../../server/spec-support/server';
import { COMMAND, project } from '../../spec-support/project';
import { serve } from '../../spec-support/serve';
import { app } from '../scan/spec-support/scan';

const INSTALLED = process.env['INSTALLED_PACKAGE']!;
const MODULES = join(__dirname, '../../../../node_modules');
/** The drivers are optional, so they are not installed with the package. */
const ENV = { FLAGLINE_TOKEN: TOKEN, NODE_PATH: MODULES };
const FILES = { 'flags.json': { banner: true } };

/** Speaks just enough of PostgreSQL's protocol to turn every client away. */
async function postgresStartingUp() {
  const fields = Buffer.from('SFATAL\0C57P03\0Mthe database system is starting up\0\0');
  const reply = Buffer.concat([Buffer.from([0x45, 0, 0, 0, fields.length + 4]), fields]);
  const server = createServer((socket) =>
    socket.on('error', () => socket.destroy()).once('data', () => socket.end(reply)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close());
  return `postgres://shop:hunter2@127.0.0.1:${(server.address() as AddressInfo).port}/events`;
}

describe('flagline serve --events', () => {
  it('loads the code for events only when it is given a place for them', async () => {
    async function run(FLAGLINE_EVENTS: string) {
      const { folder } = project(FILES);
      const NODE_V8_COVERAGE = join(folder, 'loaded');
      const { send, stop } = await serve(folder, undefined, {
        ...ENV,
        FLAGLINE_EVENTS,
        NODE_V8_COVERAGE,
      });
      const { status } = await send('POST', '/events', [exposure('banner')]);
      const [exitCode] = await stop('SIGTERM');
      const paths = readdirSync(NODE_V8_COVERAGE)
        .flatMap((name) => JSON.parse(readFileSync(join(NODE_V8_COVERAGE, name), 'utf8')).result)
        .flatMap(({ url }) => (/^file:.*\.[cm]?js$/.test(url) ? fileURLToPath(url) : []));
      // The bundler names each source file in a comment.
      const isOurs = (path: string) =>
        readFileSync(path, 'utf8').includes('// projects/server/src/experiments/');
      const hasDriver = paths.some((path) => /node_modules.(libsql|pg)\b/.test(path));
      return { status, exitCode, hasCode: paths.some(isOurs), hasDriver };
    }
    expect(await run('')).toEqual({ status: 404, exitCode: 0, hasCode: false, hasDriver: false });
    expect(await run('events.db')).toEqual({
      status: 202,
      exitCode: 0,
      hasCode: true,
      hasDriver: true,
    });
  });

  it('gives a command that removes a settled flag', async () => {
    const code = `import { FeatureFlagService } from 'ngx-flagline';
export const size = (flags: FeatureFlagService) => (flags.isFeatureEnabled('banner') ? 1 : 2);`;
    const { folder, flagline, read } = app({ ...FILES, 'a.ts': code });
    const { send, api } = await serve(
      folder,
      ['flags.json', '--events', 'e.db', '--keep-events', '40'],
      ENV,
    );
    const batch = [41, 31, 0].map((days) => exposure('banner', { time: Date.now() - days * DAY }));
    expect((await send('POST', '/events', batch)).body.accepted).toBe(2);
    const { command } = (await api('GET', 'usage/banner')).body.readyToRemove;
    expect(flagline(...command.split(' ').slice(2))).toMatchObject({ status: 0 });
    expect(read('a.ts')).toMatch(/=> \(?1\)?;/);
  });

  it('serves flags while PostgreSQL is down, and says so once', async () => {
    const env = { ...ENV, FLAGLINE_EVENTS: await postgresStartingUp() };
    const { send, api, values, output, stop } = await serve(project(FILES).folder, undefined, env);
    const post = () => send('POST', '/events', [exposure('banner')]);
    for (const { status, headers } of [await post(), await post(), await api('GET', 'usage')])
      expect([status, headers.get('Retry-After')]).toEqual([503, '2']);
    expect(await values()).toEqual({ banner: true });
    await stop('SIGTERM');
    expect(output().match(/flagline: .*/g)).toEqual([expect.stringContaining('is starting up')]);
    expect(output()).not.toContain('hunter2');
  });

  it.each([
    [['--events', 'flags.json'], 'not a database'],
    [['--events', 'postgres://shop:a#b@/'], 'the URL cannot be read'],
    [['--events', 'e.db', '--keep-events', '0'], 'from 1 to'],
    [['--keep-events', '7'], 'Add --events'],
  ])('stops at %j', async (args, cause) => {
    await expect(serve(project(FILES).folder, ['flags.json', ...args], ENV)).rejects.toThrow(cause);
  });

  it('stops, and says what to install, if the driver is missing', async () => {
    const { folder } = flagFile(FILES['flags.json']);
    const copy = join(folder, 'node_modules/ngx-flagline');
    cpSync(realpathSync(INSTALLED), copy, { recursive: true });
    const { dependencies } = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
    for (const name of Object.keys(dependencies)) {
      const link = join(folder, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(MODULES, name), link, 'junction');
    }
    const command = [
      join(copy, relative(INSTALLED, COMMAND)),
      'serve',
      'flags.json',
      '--port',
      '0',
    ];
    for (const [place, driver] of [
      ['events.db', 'libsql'],
      [await postgresStartingUp(), 'pg'],
    ]) {
      const options = {
        cwd: folder,
        encoding: 'utf8',
        timeout: 20_000,
        env: { ...process.env, NODE_PATH: '' },
      } as const;
      const { status, stderr } = spawnSync(
        process.execPath,
        [...command, '--events', place],
        options,
      );
      expect([status, stderr.match(/npm install \w+/g)]).toEqual([2, [`npm install ${driver}`]]);
    }
  });
});
