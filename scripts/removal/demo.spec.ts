import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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
  const command = [join(ROOT, 'dist/cli/flagline.js'), ...args, '--flags', FLAGS, '--json'];
  return new Promise((resolve, reject) =>
    execFile(process.execPath, command, { cwd }, (error, stdout) =>
      stdout ? resolve(JSON.parse(stdout)) : reject(error),
    ),
  );
}

for (const { key, way, cwd } of removals) {
  test(`the demo has no unlisted use of ${key} once it is removed as ${way}`, async () => {
    cpSync(join(ROOT, 'src'), cwd, { recursive: true });
    const { changed, left } = await flagline(cwd, 'remove', key, '--as', way, '--force');
    assert.ok(changed.some((file: string) => file.startsWith('app/')));
    const listed = left.map(({ file, line }: any) => `${file}:${line}`);
    const uses = (await flagline(cwd, 'scan')).used[key] ?? [];
    const unlisted = uses.filter(
      ({ file, line }: any) => file !== FLAGS && !listed.includes(`${file}:${line}`),
    );
    assert.deepEqual(unlisted, []);
  });
}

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
