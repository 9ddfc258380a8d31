import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** From command-environment.cjs. */
declare const runCommand: (
  program: string,
  args: string[],
  options: { cwd: string; env: NodeJS.ProcessEnv },
) => { status: number; stdout: string; stderr: string };

const installed = process.env['INSTALLED_PACKAGE']!;

export const COMMAND = join(
  installed,
  JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8')).bin.flagline,
);

/** A folder with these files, in which the packed package is installed. An object is written as JSON. */
export function project(files: Record<string, unknown> = {}) {
  const folder = mkdtempSync(join(installed, '../../project-'));
  const write = (name: string, contents: unknown) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isRaw = typeof contents === 'string' || Buffer.isBuffer(contents);
    writeFileSync(join(folder, name), isRaw ? contents : JSON.stringify(contents, null, 2));
  };
  Object.entries(files).forEach(([name, contents]) => write(name, contents));
  const flagline = (...args: string[]) => {
    const env = { ...process.env, GITHUB_ACTIONS: '' };
    const { status, stdout, stderr } = runCommand(COMMAND, args, { cwd: folder, env });
    return { status, stdout, stderr, json: () => JSON.parse(stdout) };
  };
  return {
    folder,
    write,
    flagline,
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
  };
}
