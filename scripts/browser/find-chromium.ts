import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Machine, thisMachine } from './machine';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
];

const INSTALL_DEBIANS = 'apt-get update && apt-get install --yes --no-install-recommends chromium';
const INSTALL_PLAYWRIGHTS = 'npx playwright install --no-shell chromium';

/** The path of a Chromium: `CHROME_BIN`, else one that is there, else one that it installs. */
export async function findChromium(machine: Machine = thisMachine()): Promise<string> {
  const chosen = machine.env['CHROME_BIN'];
  if (chosen) {
    if (isProgram(chosen)) return chosen;
    throw new Error(`CHROME_BIN is "${chosen}", which is not a program. Correct it or unset it.`);
  }
  let found = findInstalled(machine);
  for (const command of installCommands(machine)) {
    if (found) break;
    await install(command, machine);
    found = findInstalled(machine);
  }
  if (found) return found;
  throw new Error(
    'No Chromium that starts was found, and none could be installed. Install Chrome, Edge or ' +
      'Chromium (on Debian: sudo apt-get install chromium), or run ' +
      '"npx playwright install --with-deps chromium". For one in another place, set CHROME_BIN.',
  );
}

function findInstalled(machine: Machine): string | undefined {
  return [...COMMANDS.flatMap((command) => onPath(command, machine)), ...machine.places].find(
    (path) => isProgram(path) && starts(path),
  );
}

function installCommands(machine: Machine): string[] {
  return machine.isRoot && onPath('apt-get', machine).some(isProgram)
    ? [INSTALL_DEBIANS, `${INSTALL_PLAYWRIGHTS} --with-deps`]
    : [INSTALL_PLAYWRIGHTS];
}

async function install(command: string, { env }: Machine): Promise<void> {
  console.error(`No Chromium was found. Running: ${command}`);
  const installer = spawn(command, {
    shell: true,
    env: { ...env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', process.stderr, process.stderr],
  });
  await once(installer, 'close');
}

function onPath(command: string, { env }: Machine): string[] {
  const folders = (env['PATH'] ?? '').split(delimiter).filter(Boolean);
  const extension = process.platform === 'win32' ? '.exe' : '';
  return folders.map((folder) => join(folder, command + extension));
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Ubuntu's `chromium-browser` may be a stub for a snap, and a download may lack its libraries. */
function starts(path: string): boolean {
  // On Windows, --version opens a window.
  return process.platform === 'win32' || spawnSync(path, ['--version']).status === 0;
}
