import { readFlags } from 'ngx-flagline/core';
import { anyFormat } from 'ngx-flagline/formats';
import { compileTypeScript } from './compile';
import { brokenLinks } from './links';
import { pages, Sample, samplesIn } from './samples';
import { compileTemplates } from './templates';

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
const html = samples.filter(({ language }) => language === 'html');
const json = samples.filter(({ language }) => language === 'json');
// A sample that declares keys would narrow them for all the others.
const declaring = typescript.filter(({ code }) => code.includes("declare module 'ngx-flagline'"));

const problems = [...pages().flatMap(brokenLinks), ...json.flatMap(flagFileProblems)];
for (const group of [
  typescript.filter((sample) => !declaring.includes(sample)),
  ...declaring.map((sample) => [sample]),
]) {
  problems.push(...(await compileTypeScript(group)));
}
problems.push(...(await compileTemplates(html)));

problems.forEach((problem) => console.error(problem));
console.log(
  `Checked the links, and the samples: ${typescript.length} TypeScript, ${html.length} HTML and ${json.length} JSON.`,
);
process.exitCode = problems.length || !typescript.length || !html.length ? 1 : 0;
