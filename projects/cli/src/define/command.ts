import { Command } from 'commander';
import { CompiledFlags, quote } from 'ngx-flagline/internal/core';
import { declareBuildFlags } from 'ngx-flagline/internal/flag-file';
import { inEveryEnvironment, LoadedFile, loadFile, problemsOf } from '../load-file';
import {
  environmentOption,
  examples,
  FileOptions,
  formatOption,
  jsonOption,
  sectionOption,
} from '../options';
import { writeDeclaration } from '../output/declaration-file';
import { Finding, printFindings } from '../output/findings';
import { printable, printJson } from '../output/terminal';
import { refuseErrors, reportingRefusal } from '../refuse-errors';
import { toArguments, toDefines } from './arguments';
import { runTimeDependences } from './dependence';

interface DefineOptions extends FileOptions {
  readonly env: string;
  readonly out?: string;
}

export function addDefineCommand(program: Command): void {
  program
    .command('define')
    .description('print build-time flags as --define arguments for ng build')
    .argument('<file>', 'the flag file')
    .addOption(environmentOption())
    .option('--out <path>', 'also write the types of BUILD_FLAGS to this file')
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'flagline define build-flags.json --out src/build-flags.d.ts',
        'defines=$(flagline define build-flags.json --env staging) && ng build $defines',
      ),
    )
    .action((path: string, options: DefineOptions) =>
      reportingRefusal(options, () => define(path, options)),
    );
}

async function define(path: string, options: DefineOptions): Promise<void> {
  if (options.out === '-')
    throw new Error('the arguments go to standard output. Give --out a file.');
  const file = await loadFile(path, options);
  const environments = new Map(inEveryEnvironment(file));
  const flags = environments.get(knownEnvironment(file, options.env)) as CompiledFlags;
  const problems = problemsOf(file, flags);
  refuseErrors([...problems, ...runTimeFlags(file, flags)]);
  printFindings(problems, process.stderr);

  const all = [...environments.values()];
  if (options.out) await writeDeclaration(options.out, declareBuildFlags(all));
  // A flag that only other environments have is defined too, or the code behind it would stay.
  const keys = new Set(
    all.flatMap((set) => set.keys.filter((key) => !set.describe(key)?.serverOnly)),
  );
  const results = flags.evaluateAll();
  const defines = toDefines(
    [...keys].map((key) => [
      key,
      flags.describe(key)?.serverOnly ? undefined : results.get(key)?.value,
    ]),
  );
  if (options.json) printJson(defines);
  else console.log(toArguments(defines).join(' '));
}

function knownEnvironment(file: LoadedFile, wanted: string): string {
  const names = [...new Set(['production', ...file.environments])];
  // A checklist's heading "Pre Prod" is the environment pre-prod.
  const plain = (name: string): string =>
    (file.format === 'checklist' ? name.replace(/[\s_-]/g, '') : name).toLowerCase();
  const found = names.find((name) => plain(name) === plain(wanted));
  if (found !== undefined) return found;
  console.error(
    printable(
      `warning: ${file.path} has no environment ${quote(wanted)}, so it gets production's values. It has: ${names.join(', ')}.`,
    ),
  );
  return 'production';
}

function runTimeFlags(file: LoadedFile, flags: CompiledFlags): Finding[] {
  return [...runTimeDependences(flags, file.format)]
    .filter(([key]) => !flags.describe(key)?.serverOnly)
    .map(([key, cause]) => ({
      file: file.path,
      ...file.locate(flags.paths.get(key)!),
      severity: 'error',
      key,
      message: `${key}: it ${cause}, so a build cannot fix its value. Keep build-time flags in a file of their own.`,
    }));
}
