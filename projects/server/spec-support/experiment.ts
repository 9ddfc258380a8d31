import { readFlags } from 'ngx-flagline/core';
import { FlagServerOptions } from 'ngx-flagline/server';
import { join } from 'node:path';
import { clientOf, TOKEN } from './client';
import { flagFile, startServer } from './server';

type Client = ReturnType<typeof clientOf>;

export const PAY = {
  variants: { off: false, on: true },
  default: 'off',
  rules: [{ split: { off: 50, on: 50 } }],
};

export const fileWith = (entry?: object, pay: object = PAY) => ({
  version: 1,
  flags: { pay, plain: true },
  experiments: { pay: entry },
});

/** A server with a SQLite file beside its flags. */
export async function serveExperiment(
  contents: unknown,
  options?: Partial<FlagServerOptions>,
  name?: string,
) {
  const file = flagFile(contents, name);
  const all = { store: file.path, events: join(file.folder, 'events.db'), ...options };
  return { file, options: all, ...(await startServer(all)) };
}

/** What `each` visitors of each variant of `pay` send. `convert` gives the conversions of one. */
export function visits(
  each: number,
  convert: (variant: string, index: number) => object[] = () => [],
  pay: object = PAY,
) {
  const flags = readFlags({ flags: { pay } });
  const counts: Record<string, number> = { off: 0, on: 0 };
  const time = Date.now();
  const events: object[] = [];
  for (let id = 0; counts['off'] < each || counts['on'] < each; id++) {
    const visitorId = `v${id}`;
    const { variant, value, reason } = flags.evaluate('pay', { visitorId });
    if (counts[variant!] === each) continue;
    events.push({ type: 'exposure', key: 'pay', visitorId, variant, value, reason, time });
    for (const conversion of convert(variant!, counts[variant!]++))
      events.push({ type: 'conversion', visitorId, time, ...conversion });
  }
  return events;
}

export async function post({ send }: Client, events: object[], hasToken = true) {
  const headers: Record<string, string> = hasToken ? { Authorization: `Bearer ${TOKEN}` } : {};
  const { body } = await send('POST', '/events', events, headers);
  expect(body).toEqual({ accepted: events.length, refused: [] });
}

export const resultsOf = async ({ api }: Client, query = '') =>
  (await api('GET', `results/pay${query}`)).body;
