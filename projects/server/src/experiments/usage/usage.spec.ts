import { execFileSync } from 'node:child_process';
import { DAY, exposure, serveWithEvents, WITH_TOKEN } from '../../../spec-support/event-server';

const ago = (days: number) => Date.now() - days * DAY;
const steady = (key: string, result?: object) =>
  [31, 1].map((days) => exposure(key, { time: ago(days), ...result }));

describe('usage', () => {
  it('gives the last read, and the results by day', async () => {
    const { post, api, send } = await serveWithEvents({ 'a/b': true, unread: true });
    const noon = Math.floor(ago(3) / DAY) * DAY + DAY / 2;
    const long = (end: string) => ({ text: '😀'.repeat(100) + end });
    await post([
      exposure('a/b', { time: noon + DAY }),
      exposure('a/b', { time: noon }),
      exposure('a/b', { time: noon, visitorId: 'v2' }),
      exposure('a/b', { time: noon, value: long('a') }),
      exposure('a/b', { time: noon, value: long('b') }),
    ]);
    expect((await api('GET', 'usage')).body.flags).toEqual({ 'a/b': { lastRead: noon + DAY } });
    const { lastRead, days } = (await api('GET', 'usage/a/b')).body;
    expect(lastRead).toBe(noon + DAY);
    expect(days.map(({ day }: any) => Date.parse(day) + DAY / 2)).toEqual([noon, noon + DAY]);
    expect(Object.values(days[0].results).sort()).toEqual([1, 1, 2]);
    for (const result of Object.keys(days[0].results))
      expect(result.length).toBeLessThanOrEqual(128);
    expect((await api('GET', 'usage/unread')).body).toEqual({ days: [] });
    expect((await api('GET', 'usage/absent')).status).toBe(404);
    expect((await send('GET', '/api/usage')).status).toBe(401);
  });

  it('marks only a flag that has given, and can give, one result', async () => {
    const flags = {
      on: true,
      off: false,
      named: { variants: { plain: 'a', bold: 'b' }, default: 'bold' },
      size: 20,
      changedLongAgo: true,
      young: true,
      unreadLately: true,
      changedLately: true,
      justSwitched: false,
      targeted: { rules: [{ users: ['ann'] }] },
      scheduled: { rules: [{ until: new Date(ago(-9)).toISOString() }] },
      ops: { default: true, kind: 'ops' },
      permission: { default: true, kind: 'permission' },
    };
    const { post, api, file, logged } = await serveWithEvents({ version: 1, flags });
    await post([
      ...[
        'on',
        'changedLongAgo',
        'changedLately',
        'justSwitched',
        'targeted',
        'scheduled',
        'ops',
        'permission',
      ].flatMap((key) => steady(key)),
      ...steady('off', { value: false }),
      ...steady('named', { variant: 'bold', value: 'b' }),
      ...steady('size', { value: 20 }),
      exposure('changedLongAgo', { time: ago(33), value: false }),
      exposure('changedLately', { time: ago(29), value: false }),
      ...[29, 0].map((days) => exposure('young', { time: ago(days) })),
      ...[70, 31].map((days) => exposure('unreadLately', { time: ago(days) })),
    ]);
    const usage = Object.entries<any>((await api('GET', 'usage')).body.flags);
    const ready = (key: string, result: string, as: string) => ({
      [key]: { result, command: `npx flagline remove ${key} --flags ${file.path} --as ${as}` },
    });
    expect(logged).toEqual([]);
    expect(usage).toHaveLength(Object.keys(flags).length);
    expect(
      Object.fromEntries(usage.map(([key, { readyToRemove }]) => [key, readyToRemove])),
    ).toEqual({
      ...ready('on', 'true', 'on'),
      ...ready('off', 'false', 'off'),
      ...ready('named', 'bold', 'bold'),
      ...ready('size', '20', '20'),
      ...ready('changedLongAgo', 'true', 'on'),
    });
  });

  it('does not mark in staging what production still needs', async () => {
    const flags = {
      everywhere: true,
      early: { default: true, environments: { production: { default: false } } },
    };
    const { send, api } = await serveWithEvents(
      { version: 1, flags },
      { environments: ['production', 'staging'] },
    );
    await send(
      'POST',
      '/env/staging/events',
      [...steady('everywhere'), ...steady('early')],
      WITH_TOKEN,
    );
    const { everywhere, early } = (await api('GET', 'usage?environment=staging')).body.flags;
    expect([everywhere.readyToRemove.result, early.readyToRemove]).toEqual(['true', undefined]);
  });

  it('writes a command in which a key and a value stay text', async () => {
    const [key, value] = ["-it's $HOME", '`echo a` "b"; *'];
    const { post, api, file } = await serveWithEvents({ version: 1, flags: { [key]: value } });
    await post(steady(key, { value }));
    const { command } = (await api('GET', `usage/${encodeURIComponent(key)}`)).body.readyToRemove;
    const words = execFileSync('sh', ['-c', `printf '%s\\n' ${command}`], { encoding: 'utf8' });
    expect(words.trimEnd().split('\n')).toEqual([
      'npx',
      'flagline',
      'remove',
      '--flags',
      file.path,
      '--as',
      value,
      '--',
      key,
    ]);
  });
});
