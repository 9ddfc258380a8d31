import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { flagFile, startServer } from '../spec-support/server';

const sample = (name: string) =>
  readFileSync(join(__dirname, '../../../released/090d55a', name), 'utf8');

const EXPRESS = {
  description: 'Café express',
  requires: ['cart'],
  rules: [{ segment: 'staff' }, { rollout: 25 }],
};
const HISTORY = [
  { id: 3, who: 'shop-team', when: '2026-12-23T06:26:08.289Z', key: 'pageSize', before: 20 },
  {
    id: 2,
    who: 'shop-team',
    when: '2026-12-23T06:26:08.238Z',
    key: 'express',
    before: EXPRESS,
    after: { ...EXPRESS, enabled: false },
  },
  {
    id: 1,
    who: 'shop-team',
    when: '2026-12-23T06:26:08.144Z',
    key: 'giftWrap',
    after: { rules: [{ users: ['u-17'] }] },
  },
];

async function serveCopy() {
  const file = flagFile(sample('flags.json'));
  const log = `${file.path}.audit.jsonl`;
  writeFileSync(log, sample('flags.json.audit.jsonl'));
  return { file, log, ...(await startServer({ store: file.path })) };
}

describe('the file store of release 090d55a', () => {
  it('is served', async () => {
    const { values, logged } = await serveCopy();
    const common = { cart: true, express: false, debug: false };
    expect(await values({ targetingKey: 'u-17' })).toEqual({
      ...common,
      banner: 'Order',
      giftWrap: true,
    });
    expect(await values({ targetingKey: 'u-42' })).toEqual({
      ...common,
      banner: 'Order now!',
      giftWrap: false,
    });
    expect(logged).toEqual([]);
  });

  it("lists the whole history, and one flag's", async () => {
    const { api } = await serveCopy();
    expect((await api('GET', 'audit')).body.entries).toMatchObject(HISTORY);
    expect((await api('GET', 'audit?key=express')).body.entries).toMatchObject([HISTORY[1]]);
  });

  it('continues the log at the next write, and keeps the rest of both files', async () => {
    const { api, file, log } = await serveCopy();
    expect((await api('PUT', 'flags/cart', 'false')).status).toBe(200);

    expect(file.read()).toBe(sample('flags.json').replace('"cart": true', '"cart": false'));
    expect(readFileSync(log, 'utf8')).toContain(sample('flags.json.audit.jsonl'));
    const restarted = await startServer({ store: file.path });
    expect((await restarted.api('GET', 'audit')).body.entries).toMatchObject([
      { id: 4, who: 'tester', key: 'cart', before: true, after: false },
      ...HISTORY,
    ]);
  });
});
