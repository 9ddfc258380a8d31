import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';

const TIME_LIMIT_MS = 20 * 60_000;

export interface Shell {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
}

export interface Outcome {
  readonly succeeded: boolean;
  /** Standard output and standard error together, without colours. */
  readonly output: string;
}

/** Runs a command quietly, and reports how it ended. */
export function attempt(shell: Shell, command: string, ...args: string[]): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd: shell.cwd,
      env: { ...process.env, ...shell.env },
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: TIME_LIMIT_MS,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => (output += text));
    }
    child.on('error', reject).on('close', (code, signal) => {
      if (signal) output += `\nEnded by ${signal}.`;
      resolve({ succeeded: code === 0, output: stripVTControlCharacters(output) });
    });
  });
}

/** Runs a command quietly and returns its output. A failure throws, with that output. */
export async function run(shell: Shell, command: string, ...args: string[]): Promise<string> {
  const { succeeded, output } = await attempt(shell, command, ...args);
  if (!succeeded) {
    throw new Error(`"${[command, ...args].join(' ')}" failed in ${shell.cwd}:\n${output}`);
  }
  return output;
}
