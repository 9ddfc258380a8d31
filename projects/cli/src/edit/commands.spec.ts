import { execFile } from 'node:child_process';
import { chmodSync, chownSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { TOKEN } from '../../../server/spec-support/client';
import { COMMAND, project } from '../../spec-support/project';
import { serve } from '../../spec-support/serve';

// Most of these run the command many times.
jest.setTimeout(90_000);

const FILE = ['--flags', 'flags.json'];

function run(cwd: string, args: string[], token = TOKEN) {
  const env = { ...process.env, FLAGLINE_TOKEN: token };
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, [COMMAND, ...args], { cwd, env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

describe('with a file and with a server alike', () => {
  it.each<[string, object, string[], object, RegExp]>([
    [
      'a flag per environment block',
      { flags: { sale: { rules: [{ rollout: 10 }], environments: { qa: { enabled: true } } } } },
      ['add a/b?c', 'enable a/b?c --env staging', 'disable sale', 'disable sale'],
      {
        flags: {
          sale: {
            rules: [{ rollout: 10 }],
            environments: { qa: { enabled: true } },
            enabled: false,
          },
          'a/b?c': { enabled: false, environments: { staging: { enabled: true } } },
        },
      },
      /In production, a\/b\?c is created: it is off[^]*In staging, a\/b\?c is switched on: it is now on for everyone[^]*sale is switched off.*10%[^]*In qa, sale stays switched on[^]*sale is as it was[^]*nothing to save/,
    ],
    [
      'a map per environment',
      { environments: { production: { a: true }, staging: { a: true } } },
      ['add b --env staging --owner shop', 'disable a', 'disable a --env staging --dry-run'],
      {
        environments: {
          production: { a: false },
          staging: { a: true, b: { enabled: false, owner: 'shop' } },
        },
      },
      /^In staging, b is created.*\nSaved.\nIn production, a is switched off.*\nSaved.\nIn staging, a is.*\nThis was a dry run/,
    ],
  ])('edits %s, and says the same', async (_, contents, commands, expected, words) => {
    const [local, remote] = [
      project({ 'flags.json': contents }),
      project({ 'flags.json': contents }),
    ];
    const { url } = await serve(remote.folder);
    let said = '';
    for (const command of commands) {
      const [onFile, onServer] = await Promise.all(
        [FILE, ['--server', `${url}/`]].map((target) =>
          run(local.folder, [...command.split(' '), ...target]),
        ),
      );
      expect(onFile).toMatchObject({ status: 0, stderr: '' });
      expect(onServer).toEqual(onFile);
      said += onFile.stdout;
    }
    expect(said).toMatch(words);
    expect(JSON.parse(local.read('flags.json'))).toEqual(expected);
    expect(remote.read('flags.json')).toBe(local.read('flags.json'));
    expect(readdirSync(local.folder)).toEqual(['flags.json']);
  });

  it('refuses a slip, and a switch that would reach another environment', async () => {
    const { folder, read } = project({
      'flags.json': {
        cart: { express: false },
        sale: { enabled: true, environments: { staging: {} } },
      },
    });
    const before = read('flags.json');
    const { url } = await serve(folder);
    for (const [args, why] of [
      [['add', 'sale'], 'already has a flag "sale"'],
      [['add', 'b', '--remove-by', '03/04/2027'], 'ambiguous'],
      [['disable', 'sael'], 'Did you mean "sale"?'],
      [['disable', 'sale', '--env', 'stagin'], 'Did you mean "staging"?'],
      [['disable', 'sale', '--env', ''], 'no name for an environment'],
      [['disable', 'sale', '--env', 'a', '--env', 'b'], 'each take one value'],
      [['enable', 'cart.express', '--env', 'staging'], "leave its group's value"],
    ] as const) {
      const results = [FILE, ['--server', url]].map((target) => run(folder, [...args, ...target]));
      for (const result of await Promise.all(results))
        expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(why) });
    }
    expect(read('flags.json')).toBe(before);
  });
});

describe('with a file', () => {
  it.each<[string, (text: string) => Buffer]>([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ])('keeps %s, comments, line ends, links, the owner and the mode', (_, encode) => {
    const { folder, flagline } = project({
      'real.json': encode('{\r\n  "a": true // café\r\n}\r\n'),
    });
    const path = join(folder, 'real.json');
    symlinkSync(path, join(folder, 'flags.json'));
    chmodSync(path, 0o640);
    if (process.getuid?.() === 0) chownSync(path, 1234, 1234);
    const { mode, uid, gid } = statSync(path);
    expect(flagline('add', 'b', ...FILE).status).toBe(0);
    expect(readFileSync(path)).toEqual(
      encode('{\r\n  "a": true, // café\r\n  "b": false\r\n}\r\n'),
    );
    expect(statSync(path)).toMatchObject({ mode, uid, gid });
  });

  it('has generated types follow, unless they hold another layer', () => {
    const { flagline, read } = project({
      'flags.json': { a: true },
      'base.json': { shared: 1 },
      'src/main.ts': '',
    });
    flagline('types', 'flags.json');
    expect(flagline('add', 'b', ...FILE).stdout).toContain('flags.d.ts follows');
    flagline('archive', 'a', ...FILE);
    expect(read('src/flags.d.ts')).toMatch(/FeatureFlagTypes {\s+b: boolean;\s+}/);

    flagline('types', 'flags.json', '--out', 'keys.d.ts');
    flagline('add', 'c', ...FILE, '--types', 'keys.d.ts');
    expect(read('keys.d.ts')).toContain('c: boolean');

    flagline('types', 'base.json', 'flags.json');
    expect(flagline('add', 'd', ...FILE).stdout).toContain('was left alone');
    expect(read('src/flags.d.ts')).toContain('shared: number');
  });

  it('loses no write while a server and other commands write the same file', async () => {
    const { folder, read } = project({ 'flags.json': { flags: {} } });
    const { api } = await serve(folder);
    const keys = ['a', 'b', 'c', 'd'];
    let isDone = false;
    const commands = Promise.all(keys.map((key) => run(folder, ['add', key, ...FILE]))).finally(
      () => (isDone = true),
    );
    const fromServer: string[] = [];
    while (!isDone) {
      fromServer.push(`s${fromServer.length}`);
      expect((await api('PUT', `flags/${fromServer.at(-1)}`, true)).status).toBe(201);
    }
    expect(await commands).toMatchObject(keys.map(() => ({ status: 0 })));
    expect(Object.keys(JSON.parse(read('flags.json')).flags).sort()).toEqual(
      [...keys, ...fromServer].sort(),
    );
  });

  it.each([
    [[], '--flags FILE or --server URL'],
    [['--flags', 'none.json'], 'none.json: there is no such file'],
    [['--flags', 'flags.yaml'], 'the file is YAML'],
  ])('says why it cannot run with %j', (args, why) => {
    expect(project({ 'flags.yaml': 'a: true' }).flagline('disable', 'a', ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(why),
    });
  });
});

it("keeps to a token's role, gives the history a reason, and says why a server refused", async () => {
  const { folder } = project({ 'flags.json': { a: true } });
  const alerts = 'secret-of-the-alerts';
  const { url, api, values, stop } = await serve(folder, undefined, {
    FLAGLINE_TOKEN: TOKEN,
    FLAGLINE_TOKENS: `alerts:${alerts}`,
    FLAGLINE_ROLES: 'alerts:kill-switch',
  });
  const { stdout } = await run(
    folder,
    ['disable', 'a', '--server', url, '--reason', 'errors & more', '--json'],
    alerts,
  );
  expect(JSON.parse(stdout)).toMatchObject({
    key: 'a',
    status: 'saved',
    changes: [{ environment: 'production', widens: false }, { environment: '*' }],
  });
  expect((await api('GET', 'audit')).body.entries).toMatchObject([
    { who: 'alerts', reason: 'errors & more' },
  ]);

  const refusal = async (token: string, server = url) => {
    const { status, stderr } = await run(folder, ['enable', 'a', '--server', server], token);
    expect(status).toBe(2);
    expect(stderr).not.toContain('secret');
    return stderr;
  };
  expect(await refusal(alerts)).toContain('answered 403');
  expect(await refusal('wrong-secret')).toContain('Set FLAGLINE_TOKEN to a token of this server');
  expect(await refusal('')).toContain('needs a token');
  expect(await refusal('a\nsecret')).toContain('no header can hold');
  expect(await refusal(TOKEN, `${url}/env/production`)).toContain('not the admin API');
  expect(await refusal(TOKEN, url.replace('//', '//me:secret@'))).toContain('no password');
  expect(await values()).toEqual({ a: false });
  await stop('SIGTERM');
  expect(await refusal(TOKEN)).toContain('ECONNREFUSED');
});
