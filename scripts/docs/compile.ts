import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ROOT } from '../package/manifest';
import { attempt } from '../process/run';
import { Sample } from './samples';

/** What to set differently from the strict defaults. */
interface Settings {
  readonly compilerOptions?: object;
  readonly angularCompilerOptions?: object;
}

/** A sample whose first line names its file can be imported by the others on its page. */
function fileOf({ place, code }: Sample): string {
  const asName = (text: string): string => text.replace(/\W/g, '-');
  const named = /^\/\/ (\w+(?:[/.-]\w+)*\.ts)\n/.exec(code)?.[1];
  return named ? join(asName(place.split(':')[0]), named) : `${asName(place)}.ts`;
}

/** Compiles samples as one app, templates included, against the built package. */
export async function compileTypeScript(
  samples: readonly Sample[],
  settings: Settings = {},
): Promise<string[]> {
  // Inside the checkout, and with no paths, "ngx-flagline" resolves through package.json's exports.
  await mkdir(join(ROOT, 'tmp'), { recursive: true });
  const folder = await mkdtemp(join(ROOT, 'tmp/docs-'));
  const compilerOptions = {
    paths: {},
    noEmit: true,
    types: ['node', 'jest'],
    noPropertyAccessFromIndexSignature: true,
    ...settings.compilerOptions,
  };
  try {
    for (const sample of samples) {
      const path = join(folder, fileOf(sample));
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, `${sample.code}\nexport {};\n`);
    }
    await writeFile(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ extends: '../../tsconfig.json', ...settings, compilerOptions }),
    );
    const { succeeded, output } = await attempt(
      { cwd: folder },
      join(ROOT, 'node_modules/.bin/ngc'),
    );
    return succeeded ? [] : [output];
  } finally {
    await rm(folder, { recursive: true });
  }
}
