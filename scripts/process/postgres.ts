import { ChildProcess, execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { Client } from 'pg';
import { serveOnLoopback } from './loopback-server';

export interface PostgresServer {
  /** Gives the URL of a new, empty database. */
  createDatabase(): Promise<string>;
  /** Stops at once, with no checkpoint. */
  crash(): Promise<void>;
  restart(): Promise<void>;
  remove(): Promise<void>;
}

const DEBIAN_FOLDER = '/usr/lib/postgresql';

/** The folder of PostgreSQL's programs. Debian keeps them off the path. */
export function findPostgres(): string | undefined {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER) : [];
  return [
    ...(process.env['PATH'] ?? '').split(delimiter),
    ...versions.map((version) => join(DEBIAN_FOLDER, version, 'bin')),
  ].find((folder) => ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))));
}

/** Starts a PostgreSQL with a folder of its own, on a free loopback port. */
export async function startPostgres(): Promise<PostgresServer> {
  const programs = findPostgres();
  if (!programs) throw new Error('PostgreSQL is not installed. On Debian: apt install postgresql');
  const folder = mkdtempSync(join(tmpdir(), 'flagline-postgres-'));
  const user = unprivilegedUser();
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { ...process.env, LC_ALL: 'C' } };
  const setUp = ['-D', folder, '-U', 'flagline', '-A', 'trust', '-E', 'UTF8', '--no-sync'];
  await promisify(execFile)(join(programs, 'initdb'), setUp, options);

  const port = await freePort();
  const address = `postgres://flagline@127.0.0.1:${port}`;
  let child: ChildProcess;
  let databases = 0;

  const restart = (): Promise<void> => {
    const args = ['-D', folder, '-h', '127.0.0.1', '-p', port, '-k', ''];
    child = spawn(join(programs, 'postgres'), args, options);
    return untilReady(child);
  };
  const crash = async (): Promise<void> => {
    if (child.kill('SIGQUIT')) await once(child, 'exit');
  };
  await restart();
  return {
    restart,
    crash,
    async createDatabase(): Promise<string> {
      const name = `events_${++databases}`;
      await queryPostgres(`${address}/postgres`, `CREATE DATABASE ${name}`);
      return `${address}/${name}`;
    },
    async remove(): Promise<void> {
      await crash();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export async function queryPostgres(url: string, text: string): Promise<void> {
  const client = new Client(url);
  await client.connect();
  try {
    await client.query(text);
  } finally {
    await client.end();
  }
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'nobody']).toString());
  return { uid: idOf('-u'), gid: idOf('-g') };
}

async function freePort(): Promise<string> {
  const { url, close } = await serveOnLoopback(() => undefined);
  await close();
  return new URL(url).port;
}

function untilReady(child: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let output = '';
    child.stderr!.on('data', (chunk: Buffer) => {
      output = (output + chunk.toString()).slice(-4000);
      if (output.includes('ready to accept connections')) resolve();
    });
    child.on('error', reject);
    child.on('exit', () => reject(new Error(`PostgreSQL did not start:\n${output}`)));
  });
}
