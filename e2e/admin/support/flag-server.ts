import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { COMMAND } from './build-server';

export const TOKEN = 'test-token';
const TOKENS = 'alerts:other-token,backend:reader-token,oncall:kill-token,qa:staging-token';
const ROLES = 'backend:reader,oncall:kill-switch,qa:editor@staging';

/** A real `flagline serve` process, and its file. */
export class FlagServer {
  url = '';
  private child?: ChildProcess;

  constructor(
    readonly file: string,
    private readonly options: readonly string[],
  ) {}

  /** Started again, it takes the same port. */
  async start(token = TOKEN): Promise<void> {
    const port = this.url ? new URL(this.url).port : '0';
    const child = spawn(
      process.execPath,
      [COMMAND, 'serve', this.file, '--port', port, '--json', ...this.options],
      {
        env: {
          ...process.env,
          FLAGLINE_TOKEN: token,
          FLAGLINE_TOKENS: TOKENS,
          FLAGLINE_ROLES: ROLES,
        },
      },
    );
    this.child = child;
    let log = '';
    child.stderr.on('data', (text) => (log += text));
    const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
    if (!line) throw new Error(`The server did not start: ${log}`);
    this.url = JSON.parse(line).url;
  }

  async stop(): Promise<void> {
    if (this.child?.kill()) await once(this.child, 'exit');
  }

  write(text: string): void {
    writeFileSync(this.file, text);
  }

  read(): any {
    return JSON.parse(readFileSync(this.file, 'utf8'));
  }

  /** The value that an app gets. */
  async valueFor(
    key: string,
    user: object,
    environment = 'production',
    at?: string,
  ): Promise<unknown> {
    const response = await fetch(`${this.url}/api/evaluate?environment=${environment}`, {
      method: 'POST',
      headers: { Authorization: 'Bearer other-token' },
      body: JSON.stringify({ context: { user }, at }),
    });
    return (await response.json()).flags[key].value;
  }

  /** The values that a hundred users get. */
  valuesForCrowd(key: string, environment = 'production'): Promise<unknown[]> {
    return Promise.all(
      Array.from({ length: 100 }, (_, id) => this.valueFor(key, { id: `user-${id}` }, environment)),
    );
  }

  /** Events from a back end, all of which must be taken. */
  async send(events: readonly object[]): Promise<void> {
    const response = await fetch(`${this.url}/events`, {
      method: 'POST',
      headers: { Authorization: 'Bearer other-token', 'Content-Type': 'application/json' },
      body: JSON.stringify(events),
    });
    const reply = await response.json();
    if (reply.accepted !== events.length) throw new Error(JSON.stringify(reply));
  }

  /** A change made by someone else. */
  async change(method: string, key: string, body?: unknown, collection = 'flags'): Promise<void> {
    const response = await fetch(`${this.url}/api/${collection}/${encodeURIComponent(key)}`, {
      method,
      headers: { Authorization: 'Bearer other-token' },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(await response.text());
  }
}
