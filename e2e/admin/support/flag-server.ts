import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { COMMAND } from './build-server';

export const TOKEN = 'test-token';

/** A real `flagline serve` process, and its file. */
export class FlagServer {
  url = '';
  private child?: ChildProcess;

  constructor(
    private readonly file: string,
    private readonly options: readonly string[],
  ) {}

  /** Started again, it takes the same port. */
  async start(token = TOKEN): Promise<void> {
    const port = this.url ? new URL(this.url).port : '0';
    const child = spawn(
      process.execPath,
      [COMMAND, 'serve', this.file, '--port', port, '--json', ...this.options],
      {
        env: { ...process.env, FLAGLINE_TOKEN: token, FLAGLINE_TOKENS: 'alerts:other-token' },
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

  /** A change made by someone else. */
  async change(method: string, key: string, body?: unknown): Promise<void> {
    const response = await fetch(`${this.url}/api/flags/${encodeURIComponent(key)}`, {
      method,
      headers: { Authorization: 'Bearer other-token' },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(await response.text());
  }
}
