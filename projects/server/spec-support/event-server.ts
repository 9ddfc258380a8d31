import { FlagServerOptions } from 'ngx-flagline/server';
import { join } from 'node:path';
import { TOKEN } from './client';
import { flagFile, startServer } from './server';

export const DAY = 86_400_000;
export const WITH_TOKEN = { Authorization: `Bearer ${TOKEN}` };

export const exposure = (key: string, fields?: object) => ({
  type: 'exposure',
  key,
  value: true,
  visitorId: 'v1',
  time: Date.now(),
  ...fields,
});

export const conversion = (key: string, fields?: object) => ({
  type: 'conversion',
  key,
  visitorId: 'v1',
  time: Date.now(),
  ...fields,
});

/** A server that keeps events in SQLite beside its flag file. `again` starts another on both. */
export async function serveWithEvents(contents: unknown, options?: Partial<FlagServerOptions>) {
  const file = flagFile(contents);
  async function again(others?: Partial<FlagServerOptions>) {
    const events = join(file.folder, 'events.db');
    const server = await startServer({ store: file.path, events, ...options, ...others });
    const post = (batch: unknown, headers?: Record<string, string>) =>
      server.send('POST', '/events', batch, headers);
    return { ...server, post };
  }
  return { file, again, ...(await again()) };
}
