import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { after, test } from 'node:test';
import { ROOT } from '../package/manifest';
import { run } from '../process/run';

const FLAGS = 'public/flags.json';

// Inside the checkout, where the copies find Angular and TypeScript.
mkdirSync(join(ROOT, 'tmp'), { recursive: true });
const folder = mkdtempSync(join(ROOT, 'tmp/removal-'));
after(() => rmSync(folder, { recursive: true }));

const { flags } = JSON.parse(readFileSync(join(ROOT, 'src', FLAGS), 'utf8'));
const removals = Object.entries<any>(flags).flatMap(([key, definition]) => {
  const value = definition.default ?? definition;
  const ways =
    typeof value === 'object' ? ['on', 'off'] : Object.keys(definition.variants ?? { [value]: 0 });
  return ways.map((way, index) => ({ key, way, cwd: join(folder, `${key}-${index}`) }));
});

function flagline(cwd: string, ...args: string[]): Promise<any> {
  const command = [join(ROOT, 'dist/cli/flagline.js'), ...args, '--json'];
  return new Promise((resolve, reject) =>
    execFile(process.execPath, command, { cwd }, (error, stdout) =>
      stdout ? resolve(JSON.parse(stdout)) : reject(error),
    ),
  );
}

const listed = new Set<string>();

test('each flag is removed from the demo, each way', { concurrency: 2 }, async (context) => {
  const tests = removals.map(({ key, way, cwd }) =>
    context.test(`${key} as ${way}`, async () => {
      cpSync(join(ROOT, 'src'), cwd, { recursive: true });
      // A copy is in the demo's workspace, so its types would be taken to be the demo's.
      const options = ['--as', way, '--force', '--flags', FLAGS, '--types', 'flags.d.ts'];
      const { changed, left } = await flagline(cwd, 'remove', key, ...options);
      assert.ok(changed.some((file: string) => file.startsWith('app/')));
      for (const { file, line } of left) listed.add(`${basename(cwd)}/${file}:${line}`);
    }),
  );
  await Promise.all(tests);
});

test('a scan of the copies finds no use of a removed flag that was not listed', async () => {
  const { used } = await flagline(folder, 'scan', '--flags', join(ROOT, 'src', FLAGS));
  const unlisted = removals.flatMap(({ key, cwd }) =>
    // The other copies still use the flag, so it is always in the report.
    used[key]
      .map(({ file, line }: any) => `${file}:${line}`)
      .filter((place: string) => place.startsWith(`${basename(cwd)}/`) && !listed.has(place)),
  );
  assert.deepEqual(unlisted, []);
});

test('every copy of the demo then compiles, with nothing unused', async () => {
  const settings = {
    extends: join(ROOT, 'tsconfig.json'),
    compilerOptions: { types: [], noUnusedLocals: true, outDir: 'out', rootDir: ROOT },
    angularCompilerOptions: { extendedDiagnostics: { defaultCategory: 'error' } },
    files: [join(ROOT, 'src/flags.d.ts'), ...removals.map(({ cwd }) => join(cwd, 'main.ts'))],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(settings));
  await run({ cwd: ROOT }, 'npx', 'ngc', '-p', join(folder, 'tsconfig.json'));
});
