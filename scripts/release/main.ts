// Holds the built package to every release in released/. With --record NAME, records a new one.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../package/manifest';
import { commandBreaks, readCommands } from './commands';
import { recordDeclarations } from './declarations';
import { nameBreaks } from './names';
import { recordRoutes, routeBreaks } from './routes';
import { listRoutes, withServers } from './servers';

const RELEASED = join(ROOT, 'released');

const surfaceOf = (release: string): string => join(RELEASED, release, 'surface');

async function record(release: string): Promise<void> {
  const folder = surfaceOf(release);
  if (existsSync(folder)) {
    throw new Error(`${folder} exists, and a record never changes. Name a new release.`);
  }
  const commands = await readCommands();
  const listed = await listRoutes();
  const routes = await withServers((servers) => recordRoutes(listed, servers));
  mkdirSync(folder, { recursive: true });
  recordDeclarations(ROOT, folder);
  for (const [name, data] of Object.entries({ commands, routes })) {
    writeFileSync(join(folder, `${name}.json`), `${JSON.stringify(data, null, 2)}\n`);
  }
  console.log(`Wrote ${folder}. Add samples of what this release stores beside it.`);
}

async function check(): Promise<void> {
  const commands = await readCommands();
  for (const release of readdirSync(RELEASED).filter((name) => !name.startsWith('.'))) {
    const folder = surfaceOf(release);
    const read = <T>(name: string): T => JSON.parse(readFileSync(join(folder, name), 'utf8'));
    const breaks = [
      ...nameBreaks(folder, ROOT),
      ...commandBreaks(read('commands.json'), commands),
      ...(await withServers((servers) => routeBreaks(read('routes.json'), servers))),
    ];
    if (breaks.length) {
      console.error(breaks.join('\n'));
      console.error(`\nThis breaks users of ${release}. Put it back, and add the new beside it.`);
      process.exitCode = 1;
    } else console.log(`The names, commands and routes of ${release} are all kept.`);
  }
}

const { values } = parseArgs({ options: { record: { type: 'string' } } });
await (values.record ? record(values.record) : check());
