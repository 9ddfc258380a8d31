// Builds the demo for production against the built package, where a bundler step could have
// inlined the panel's import(), and checks that the panel is not among the first downloads.
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Metafile } from 'esbuild';
import { run } from '../process/run';
import { ROOT } from './manifest';

// Relative, because the Angular CLI takes even an absolute tsconfig path as relative.
const FOLDER = 'tmp/lazy-panel';
const PANEL_TEXT = 'Search flags';
const LAUNCHER_TEXT = 'flagline-devtools';
const BUILT_ENTRY = 'dist/flagline/fesm2022/ngx-flagline-devtools.mjs';

async function buildDemo(): Promise<Metafile> {
  const tsconfig = join(FOLDER, 'tsconfig.json');
  // With no paths, "ngx-flagline" resolves through the exports of package.json.
  const config = { extends: '../../src/tsconfig.app.json', compilerOptions: { paths: {} } };
  await mkdir(FOLDER, { recursive: true });
  await writeFile(tsconfig, JSON.stringify(config));
  const options = ['--ts-config', tsconfig, '--output-path', join(FOLDER, 'out'), '--stats-json'];
  await run({ cwd: ROOT }, 'ng', 'build', 'demo', ...options);
  return JSON.parse(await readFile(join(FOLDER, 'out/stats.json'), 'utf8'));
}

function initialFiles({ outputs }: Metafile): Set<string> {
  const files = new Set(Object.keys(outputs).filter((name) => /^main-.*\.js$/.test(name)));
  for (const file of files)
    for (const { kind, path } of outputs[file].imports)
      if (kind === 'import-statement') files.add(path);
  return files;
}

process.chdir(ROOT);
try {
  const stats = await buildDemo();
  const initial = initialFiles(stats);
  const scripts = await Promise.all(
    Object.keys(stats.outputs)
      .filter((name) => name.endsWith('.js'))
      .map(async (name) => ({ name, code: await readFile(join(FOLDER, 'out/browser', name)) })),
  );
  const panel = scripts.find(({ code }) => code.includes(PANEL_TEXT));
  const launcher = scripts.find(({ code }) => code.includes(LAUNCHER_TEXT));
  if (!stats.inputs[BUILT_ENTRY]) throw new Error(`The demo was not built from ${BUILT_ENTRY}.`);
  if (!panel || !launcher || !initial.has(launcher.name))
    throw new Error('The demo lacks the panel or its launcher. Does it name withDevtools()?');
  if (initial.has(panel.name))
    throw new Error(`The panel is in ${panel.name}, which loads at start. Import it lazily.`);
  const launcherBytes = stats.outputs[launcher.name].inputs[BUILT_ENTRY].bytesInOutput;
  console.log(`At start: the launcher, ${launcherBytes} B minified.`);
  console.log(
    `On opening: ${panel.code.length} B minified, ${gzipSync(panel.code).length} B gzipped.`,
  );
} finally {
  await rm(FOLDER, { recursive: true, force: true });
}
