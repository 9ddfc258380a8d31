import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../scripts/package/manifest';
import { EXPERIMENT, FLAG } from './shoppers';

const TOKEN = 'bench';
const CONTEXT = '{"context":{"targetingKey":"ann"}}';
const PAUSE_BETWEEN_EVALUATIONS_MS = 10;

export interface Served {
  send(events: Buffer): Promise<void>;
  /** The subjects in the experiment's results. */
  subjects(): Promise<number>;
  allowRollback(): Promise<unknown>;
  isSwitchedOff(): Promise<boolean>;
  /** Evaluates flags while the work lasts, and adds how long each answer took to `waits`. */
  evaluateDuring<Result>(work: Promise<Result>, waits: number[]): Promise<Result>;
  stop(): Promise<unknown>;
}

export async function serve(flagFile: string, place: string): Promise<Served> {
  const command = [join(ROOT, 'dist/cli/flagline.js'), 'serve', flagFile, '--events', place];
  const child = spawn(process.execPath, [...command, '--port', '0', '--json'], {
    env: { ...process.env, FLAGLINE_TOKEN: TOKEN },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  const { url } = JSON.parse((await once(child.stdout, 'data'))[0]);
  // The bare SQLite blocks this process, so a kept connection might have been closed unnoticed.
  const agent = new Agent({ keepAlive: false });

  async function ask(
    path: string,
    body?: Buffer | string,
    method = body ? 'POST' : 'GET',
  ): Promise<string> {
    const headers = { Authorization: `Bearer ${TOKEN}`, 'Content-Type': 'application/json' };
    const asked = request(url + path, { method, headers, agent }).end(body);
    const [response] = (await once(asked, 'response')) as [IncomingMessage];
    const answer = await text(response);
    assert.ok(response.statusCode! < 300, answer);
    return answer;
  }

  return {
    async send(events): Promise<void> {
      assert.deepEqual(JSON.parse(await ask('/events', events)).refused, []);
    },
    async subjects(): Promise<number> {
      const { arms } = JSON.parse(await ask(`/api/results/${FLAG}`));
      return arms.on.subjects + arms.off.subjects;
    },
    allowRollback: () =>
      ask(`/api/experiments/${FLAG}`, JSON.stringify({ ...EXPERIMENT, rollback: true }), 'PUT'),
    async isSwitchedOff(): Promise<boolean> {
      const { reason } = JSON.parse(await ask(`/ofrep/v1/evaluate/flags/${FLAG}`, CONTEXT));
      return reason === 'DISABLED';
    },
    async evaluateDuring<Result>(work: Promise<Result>, waits: number[]): Promise<Result> {
      let isOver = false;
      const evaluate = async (): Promise<void> => {
        while (!isOver) {
          const began = performance.now();
          await ask('/ofrep/v1/evaluate/flags', CONTEXT);
          waits.push(performance.now() - began);
          await sleep(PAUSE_BETWEEN_EVALUATIONS_MS);
        }
      };
      return (await Promise.all([work.finally(() => (isOver = true)), evaluate()]))[0];
    },
    stop(): Promise<unknown> {
      child.kill('SIGKILL');
      return ended;
    },
  };
}
