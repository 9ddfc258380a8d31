import { githubStore } from 'ngx-flagline/server';
import { Reply, startGithub } from '../../../spec-support/github';
import { eventually } from '../../../spec-support/eventually';
import { cleanUps, startServer } from '../../../spec-support/server';

const ON = '## Dark mode\r\n- [x] on';
const OFF = '## Dark mode\r\n- [ ] on';

// GitHub's published example of a signature.
const SECRET = "It's a Secret to Everybody";
const PAYLOAD = 'Hello, World!';
const SIGNATURE = 'sha256=757107ea0eb2509fc211221cce984b8a37570b6d7586c22c46f4379c8b043e17';

async function serveIssue(options: Parameters<typeof githubStore>[1] = {}) {
  const github = await startGithub(ON);
  const server = await startServer({
    store: githubStore('shop/web#12', { ...options, apiUrl: github.apiUrl }),
  });
  const shows = (value: boolean) =>
    eventually(async () => expect(await server.values()).toEqual({ 'dark-mode': value }));
  const deliver = async (signature?: string, payload = PAYLOAD) =>
    (
      await server.send(
        'POST',
        '/webhook',
        payload,
        signature ? { 'X-Hub-Signature-256': signature } : {},
      )
    ).status;
  await shows(true);
  return { ...server, github, shows, deliver };
}

describe('githubStore', () => {
  it('polls with the token and the ETag, and refuses writes', async () => {
    const { github, shows, api } = await serveIssue({ poll: 20, token: 'token-17\n' });
    await eventually(() =>
      expect(github.requests[1]).toMatchObject({
        status: 304,
        headers: { authorization: 'Bearer token-17' },
      }),
    );
    github.body = OFF;
    await shows(false);
    expect(await api('PUT', 'flags/cart', { enabled: true })).toMatchObject({
      status: 409,
      text: expect.stringContaining('shop/web#12'),
    });
  });

  it('does not ask GitHub when a client has the flags reloaded', async () => {
    const { github, send } = await serveIssue();
    for (const etag of 'abc')
      await send('POST', `/ofrep/v1/evaluate/flags?flagConfigEtag=${etag}`, { context: {} });
    expect(github.requests).toHaveLength(1);
  });

  it('reads the issue at once after a signed delivery, and after no other', async () => {
    const { github, shows, deliver } = await serveIssue({ webhookSecret: SECRET });
    github.body = OFF;
    for (const wrong of [
      undefined,
      'sha256=',
      SIGNATURE.slice(0, -1),
      `${SIGNATURE.slice(0, -1)}0`,
    ])
      expect(await deliver(wrong)).toBe(401);
    expect(await deliver(SIGNATURE, 'Hello')).toBe(401);
    expect(github.requests).toHaveLength(1);
    expect(await deliver(SIGNATURE)).toBe(202);
    await shows(false);
  });

  it.each([undefined, ''])('has no webhook when the secret is %p', async (webhookSecret) => {
    expect(await (await serveIssue({ webhookSecret })).deliver(SIGNATURE)).toBe(404);
  });

  it.each([
    [301, 1],
    [307, 2],
  ])('follows a %i, and asks the old address %i time(s) in two polls', async (status, times) => {
    const { github, shows, deliver } = await serveIssue({ webhookSecret: SECRET });
    const old = github.path;
    Object.assign(github, { path: '/api/v3/repositories/7/issues/3', body: OFF });
    github.next.push({ status, headers: { location: github.url + github.path } });
    await deliver(SIGNATURE);
    await shows(false);
    await deliver(SIGNATURE);
    await eventually(() => expect(github.requests).toHaveLength(4));
    expect(github.requests.slice(1).filter(({ path }) => path === old)).toHaveLength(times);
  });

  it('follows no redirect to another host', async () => {
    const { github, logged } = await serveIssue({ poll: 20, token: 'token-17' });
    const other = await startGithub(OFF);
    github.next.push({ status: 301, headers: { location: other.url + other.path } });
    await eventually(() => expect(logged.join()).toContain('another host'));
    expect(other.requests).toEqual([]);
  });

  it.each<[Reply, string]>([
    [{ status: 401 }, 'token is wrong'],
    [{ status: 403, text: '{"message":"Resource not accessible"}' }, 'Let the token read'],
    [{ status: 404 }, 'private repository'],
    [{ status: 410 }, 'deleted'],
    [{ status: 502 }, '502'],
    [{ status: 200, text: '<html>' }, 'not a GitHub issue'],
    [{ status: 200, text: '{"body":null}' }, 'checklist must be'],
  ])('keeps the last flags through %j, and recovers', async (reply, message) => {
    const { github, logged, values, shows, deliver } = await serveIssue({ webhookSecret: SECRET });
    github.next.push(reply);
    await deliver(SIGNATURE);
    await eventually(() => expect(logged.join()).toContain(message));
    expect(await values()).toEqual({ 'dark-mode': true });
    github.body = OFF;
    await deliver(SIGNATURE);
    await shows(false);
  });

  it('refuses options that cannot work, without showing a secret', async () => {
    const { apiUrl } = await startGithub(ON);
    for (const issue of ['shop/web', 'shop/..#1', 'shop/web#0', 'a/b/c#1'])
      expect(() => githubStore(issue, { apiUrl })).toThrow('owner/repo#N');
    expect(() => githubStore('a/b#1', { apiUrl, poll: NaN })).toThrow('poll is NaN');
    expect(() => githubStore('a/b#1', { apiUrl, token: 'to\nken' })).toThrow('Copy it again');
    expect(() => githubStore('a/b#1', { apiUrl: apiUrl.replace('//', '//u:p@') })).toThrow(
      'no password',
    );
  });

  describe('at a rate limit', () => {
    afterEach(() => jest.useRealTimers());

    const spent = {
      date: new Date(1_000_000_000_000).toUTCString(),
      'x-ratelimit-remaining': '0',
      'x-ratelimit-reset': '1000000600',
    };
    const secondary = {
      status: 403,
      text: '{"message":"You have exceeded a secondary rate limit."}',
    };

    it.each<[string, Reply[], number[]]>([
      ['until the reset, by the clock of GitHub', [{ status: 403, headers: spent }], [601]],
      [
        'after the last allowed request',
        [{ status: 200, headers: spent, text: JSON.stringify({ body: OFF }) }],
        [601],
      ],
      ['for Retry-After', [{ status: 429, headers: { 'retry-after': '90' } }], [90]],
      ['a minute, and then ever longer', [secondary, { status: 429 }, secondary], [60, 120, 240]],
    ])('waits %s, whatever polls and deliveries come', async (_, replies, waits) => {
      const github = await startGithub(ON);
      github.next.push(...replies);
      jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] });
      const requests = jest.spyOn(globalThis, 'fetch');
      const store = githubStore('shop/web#12', {
        apiUrl: github.apiUrl,
        poll: 1000,
        webhookSecret: SECRET,
      });
      cleanUps.push(() => store.close());
      const answered = () => new Promise<void>((resolve) => store.watch(resolve));
      await store.load().catch(({ message }) => expect(message).toContain('rate limit'));
      for (const [index, seconds] of waits.entries()) {
        store.webhook!(Buffer.from(PAYLOAD), new Headers({ 'X-Hub-Signature-256': SIGNATURE }));
        jest.advanceTimersByTime(seconds * 1000 - 1);
        expect(requests).toHaveBeenCalledTimes(index + 1);
        jest.advanceTimersByTime(1);
        await answered();
      }
      expect((await store.load()).contents).toBe(ON);
    });
  });
});
