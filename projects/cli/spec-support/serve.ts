import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { clientOf, TOKEN } from '../../server/spec-support/client';
import { cleanUps } from '../../server/spec-support/server';
import { COMMAND } from './project';

/** Runs `flagline serve` from the packed package, on a free port. */
export async function serve(
  folder: string,
  args = ['flags.json'],
  env: object = { FLAGLINE_TOKEN: TOKEN },
) {
  const child = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', '--json', ...args], {
    cwd: folder,
    env: { ...process.env, FLAGLINE_TOKEN: '', FLAGLINE_TOKENS: '', ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => (output += chunk));
  const ended = once(child, 'close');
  const stop = (signal: NodeJS.Signals) => (child.kill(signal), ended);
  cleanUps.push(() => stop('SIGKILL'));
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    ended.then(() => Promise.reject(new Error(output))),
  ]);
  const { url, token } = JSON.parse(line);
  return { ...clientOf(url), token, stop, output: () => output };
}
