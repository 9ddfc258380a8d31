import { Command, Option } from 'commander';
import { FlagSet } from 'ngx-flagline/internal/core';
import { declareFlags } from 'ngx-flagline/internal/flag-file';
import { ERRORS_FOUND } from '../exit-status';
import { inEveryEnvironment, loadFile, problemsOf } from '../load-file';
import { examples, FileOptions, formatOption, jsonOption, sectionOption } from '../options';
import { stateOf, writeDeclaration } from '../output/declaration-file';
import { printable, printJson } from '../output/terminal';
import { refuseErrors, reportingRefusal } from '../refuse-errors';
import { warnIfNotCompiled, warnIfServed } from './app-warnings';
import { Destination, destinationsOf } from './destinations';
import { watch } from './watch';

interface TypesOptions extends FileOptions {
  readonly out?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
}

const OUTCOMES = {
  written: 'was written.',
  current: 'is up to date.',
  stale: 'is out of date. Run this again without --check.',
  missing: 'is missing. Run this again without --check.',
};

type Status = keyof typeof OUTCOMES;

export function addTypesCommand(program: Command): void {
  program
    .command('types')
    .description('write the declaration that has keys and values type-checked')
    .argument('<file...>', 'the flag file, or several: layers, or one for each app')
    .option(
      '--out <path>',
      'where to write it, or - to print it (default: flags.d.ts in the sources of the app that has the file)',
    )
    .option('--check', 'write nothing, and fail if it is out of date')
    .addOption(new Option('--watch', 'write it again whenever a file changes').conflicts('check'))
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'flagline types public/flags.json',
        'flagline types shared/flags.json apps/*/public/flags.json --watch',
        'flagline types flags.yaml --out projects/shop/src/flags.d.ts --check',
      ),
    )
    .action(types);
}

async function types(files: string[], options: TypesOptions): Promise<void> {
  const { out, check } = options;
  if (check && out === '-') throw new Error('--check compares a file. Name it with --out.');
  if (options.watch && out === '-') throw new Error('--watch updates a file. Name it with --out.');
  const destinations = out === undefined ? destinationsOf(files) : [{ out, layers: files }];
  destinations.forEach(warnIfServed);
  const update = (): Promise<void> =>
    reportingRefusal(options, () =>
      out === '-' ? printTypes(files, options) : updateAll(destinations, options),
    );
  await (options.watch ? watch(files, update) : update());
}

async function printTypes(files: readonly string[], options: TypesOptions): Promise<void> {
  const declaration = declareFlags(await readLayers(files, options));
  if (options.json) printJson({ declaration });
  else process.stdout.write(declaration);
}

async function updateAll(
  destinations: readonly Destination[],
  options: TypesOptions,
): Promise<void> {
  // All are read first, so that an error in one file leaves every declaration as it was.
  const flags = await Promise.all(destinations.map(({ layers }) => readLayers(layers, options)));
  const results: { file: string; status: Status }[] = [];
  for (const [index, destination] of destinations.entries()) {
    const status = await (options.check ? compare : write)(destination, flags[index]);
    results.push({ file: destination.out, status });
    if (!options.json) console.log(printable(`${destination.out} ${OUTCOMES[status]}`));
    if (options.check && status !== 'current') process.exitCode = ERRORS_FOUND;
  }
  if (options.json) printJson(results.length === 1 ? results[0] : results);
}

/** Each layer in each environment, since a lower one shows through while a higher one fails to load. */
async function readLayers(paths: readonly string[], options: FileOptions): Promise<FlagSet[]> {
  const files = await Promise.all(paths.map((path) => loadFile(path, options)));
  // The highest layer comes first, to have its descriptions used.
  const sets = files
    .reverse()
    .flatMap((file) => [...inEveryEnvironment(file)].map(([, flags]) => ({ file, flags })));
  refuseErrors(sets.flatMap(({ file, flags }) => problemsOf(file, flags)));
  return sets.map(({ flags }) => flags);
}

async function compare({ out }: Destination, flags: readonly FlagSet[]): Promise<Status> {
  const state = await stateOf(out, declareFlags(flags));
  // An upgrade alone must not fail a pull request, so a file that is right in format 1 passes.
  return state === 'stale' ? stateOf(out, declareFlags(flags, 1)) : state;
}

async function write(destination: Destination, flags: readonly FlagSet[]): Promise<Status> {
  if (!(await writeDeclaration(destination.out, declareFlags(flags)))) return 'current';
  warnIfNotCompiled(destination);
  return 'written';
}
