import { readFlags } from 'ngx-flagline/core';
import { anyFormat } from 'ngx-flagline/formats';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../package/manifest';
import { attempt } from '../process/run';
import { brokenLinks } from './links';
import { pages, Sample, samplesIn } from './samples';

const FOLDER = join(ROOT, 'tmp/docs');

/** Compiles samples as one app, templates included, against the built package. */
async function compile(samples: readonly Sample[]): Promise<string[]> {
  await rm(FOLDER, { recursive: true, force: true });
  await mkdir(FOLDER, { recursive: true });
  for (const { place, code } of samples)
    await writeFile(join(FOLDER, `${place.replace(/\W/g, '-')}.ts`), `${code}\nexport {};\n`);
  const compilerOptions = {
    paths: {},
    noEmit: true,
    types: ['node', 'jest'],
    noPropertyAccessFromIndexSignature: true,
  };
  await writeFile(
    join(FOLDER, 'tsconfig.json'),
    JSON.stringify({ extends: '../../tsconfig.json', compilerOptions }),
  );
  const { succeeded, output } = await attempt({ cwd: FOLDER }, join(ROOT, 'node_modules/.bin/ngc'));
  return succeeded ? [] : [output];
}

function flagFileProblems({ place, code }: Sample): string[] {
  try {
    return readFlags(code, { format: anyFormat }).problems.map(
      ({ message }) => `${place}: ${message}`,
    );
  } catch (error) {
    return [`${place}: ${(error as Error).message}`];
  }
}

const samples = pages().flatMap(samplesIn);
const typescript = samples.filter(({ language }) => language === 'ts');
const json = samples.filter(({ language }) => language === 'json');
// A sample that declares keys would narrow them for all the others.
const declaring = typescript.filter(({ code }) => code.includes("declare module 'ngx-flagline'"));

const problems = [...pages().flatMap(brokenLinks), ...json.flatMap(flagFileProblems)];
for (const group of [
  typescript.filter((sample) => !declaring.includes(sample)),
  ...declaring.map((sample) => [sample]),
]) {
  problems.push(...(await compile(group)));
}

problems.forEach((problem) => console.error(problem));
console.log(
  `Checked the links, ${typescript.length} TypeScript samples and ${json.length} JSON samples.`,
);
process.exitCode = problems.length || !typescript.length ? 1 : 0;
