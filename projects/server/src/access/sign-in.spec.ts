import { serveFile } from '../../spec-support/server';

const FILE = { flags: { a: true, hidden: { serverOnly: true } } };
const bearer = (token: string) => ({ Authorization: `Bearer ${token}` });

it.each([
  ['a short token', 'repeats a stale one', 'short', () => 'stale'],
  ['a long token', 'guesses', 'too-long-for-anyone-to-find', (count: number) => `guess-${count}`],
])('lets %s through while its address %s', async (_, __, token, wrong) => {
  const { api, logged } = await serveFile(FILE, { tokens: { onCall: token } });
  let count = 0;
  const fail = async () => (await api('GET', 'flags', undefined, bearer(wrong(count++)))).status;
  while (count < 10) expect(await fail()).toBe(401);
  const burst = Array.from({ length: 30 }, fail);
  // The first to be answered is turned away, so the queue is full.
  expect(await Promise.race(burst)).toBe(429);
  expect((await api('PATCH', 'flags/a', { enabled: false }, bearer(token))).status).toBe(200);
  await Promise.all(burst);
  expect(logged.filter((line) => /^Failed sign-in.*127\.0\.0\.1/.test(line))).toHaveLength(40);
  expect(logged.join()).not.toMatch(/stale|guess/);
});

it('takes a token as an API key, and any other key as nobody', async () => {
  const { evaluate, send } = await serveFile(FILE, { tokens: { backend: 'key' } });
  const seenWith = async (key: string) => [
    (await evaluate({}, '', { 'X-API-Key': key })).body.flags.length,
    (await send('GET', '/api/flags', undefined, { 'X-API-Key': key })).status,
  ];
  expect([await seenWith('key'), await seenWith('for-a-gateway')]).toEqual([
    [2, 200],
    [1, 401],
  ]);
});

it('gives no answer to someone who guesses API keys', async () => {
  const { evaluate } = await serveFile(FILE, { tokens: { backend: 'key' } });
  for (const guess of 'abcde') await evaluate({}, '', { 'X-API-Key': guess });
  expect((await evaluate({}, 'hidden', { 'X-API-Key': 'key' })).status).toBe(404);
});
