import { statSync, writeFileSync } from 'node:fs';
import { serveFile } from '../../spec-support/server';

const USERS = Array.from({ length: 50_000 }, (_, n) => `${n}`.padStart(36, 'u'));
const FILE = { flags: { big: { rules: [{ users: USERS }] } } };
const withUsers = (users: string[]) => ({ flags: { big: { rules: [{ users }] } } });

it('logs a small change to a flag with 50,000 ids in a small entry, which can be undone', async () => {
  const { api, file } = await serveFile(FILE);
  await api('PATCH', 'flags/big', { enabled: false, owner: 'shop' });
  expect(statSync(`${file.path}.audit.jsonl`).size).toBeLessThan(1000);
  const [{ before }] = (await api('GET', 'audit')).body.entries;
  expect((await api('PUT', 'flags/big', before)).status).toBe(200);
  expect(JSON.parse(file.read())).toEqual(FILE);
});

it('shows the one id that was removed, and puts it back', async () => {
  const { api, file, values } = await serveFile(FILE);
  await values();
  file.write(withUsers(USERS.filter((_, index) => index !== 700)));
  await api('PUT', 'flags/other', true);
  const [{ before }] = (await api('GET', 'audit?key=big')).body.entries;
  expect(before.rules[0].users).toMatchObject([
    { $unchanged: 700 },
    USERS[700],
    { $unchanged: 49_299 },
  ]);
  expect((await api('PUT', 'flags/big', before)).body.definition).toEqual(FILE.flags.big);
});

it('refuses an abridged list whose items have changed since', async () => {
  const { api, file } = await serveFile(FILE);
  await api('PATCH', 'flags/big', { enabled: false });
  const [{ before }] = (await api('GET', 'audit')).body.entries;
  file.write(withUsers(USERS.map((id) => id.toUpperCase())));
  expect((await api('PUT', 'flags/big', before)).status).toBe(409);
});

it('pages whole entries by their size, and leaves none out', async () => {
  const { api, file } = await serveFile(FILE);
  const { big } = FILE.flags;
  const line = (id: number) =>
    `${JSON.stringify({ version: 1, id, who: 'x', when: '2026-01-01T00:00:00Z', key: 'big', before: big, after: big })}\n`;
  writeFileSync(`${file.path}.audit.jsonl`, [1, 2, 3, 4, 5].map(line).join(''));
  const pages: number[][] = [];
  for (let next = 99; next;) {
    const { body } = await api('GET', `audit?before=${next}`);
    pages.push(body.entries.map(({ id }: any) => id));
    next = body.next;
  }
  expect(pages).toEqual([[5], [4], [3], [2], [1]]);
});
