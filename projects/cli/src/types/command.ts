import { Command } from 'commander';
import { declareFlags } from 'ngx-flagline/internal/flag-file';
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ERRORS_FOUND } from '../exit-status';
import { inEveryEnvironment, loadFile, problemsOf } from '../load-file';
import { examples, FileOptions, formatOption, jsonOption } from '../options';
import { stateOf, writeDeclaration } from '../output/declaration-file';
import { printable, printJson } from '../output/terminal';
import { refuseErrors, reportingRefusal } from '../refuse-errors';

interface TypesOptions extends FileOptions {
  readonly out?: string;
  readonly check?: boolean;
}

const OUTCOMES = {
  written: 'was written.',
  current: 'is up to date.',
  stale: 'is out of date. Run this again without --check.',
  missing: 'is missing. Run this again without --check.',
};

export function addTypesCommand(program: Command): void {
  program
    .command('types')
    .description('write the declaration that has keys and values type-checked')
    .argument('<file>', 'the flag file')
    .option(
      '--out <path>',
      'where to write it, or - to print it (default: src/flags.d.ts, or beside the flag file if there is no src)',
    )
    .option('--check', 'write nothing, and fail if it is out of date')
    .addOption(formatOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'flagline types public/flags.json',
        'flagline types flags.yaml --out projects/shop/src/flags.d.ts --check',
      ),
    )
    .action((path: string, options: TypesOptions) =>
      reportingRefusal(options, () => writeTypes(path, options)),
    );
}

async function writeTypes(path: string, options: TypesOptions): Promise<void> {
  const { out = defaultOut(path), check, json } = options;
  if (check && out === '-') throw new Error('--check compares a file. Name it with --out.');
  const file = await loadFile(path, options);
  const environments = [...inEveryEnvironment(file)].map(([, flags]) => flags);
  refuseErrors(environments.flatMap((flags) => problemsOf(file, flags)));
  const declaration = declareFlags(environments);

  if (out === '-') {
    if (json) printJson({ declaration });
    else process.stdout.write(declaration);
    return;
  }
  const status = check
    ? await stateOf(out, declaration)
    : (await writeDeclaration(out, declaration))
      ? 'written'
      : 'current';
  if (json) printJson({ file: out, status });
  else console.log(printable(`${out} ${OUTCOMES[status]}`));
  if (check && status !== 'current') process.exitCode = ERRORS_FOUND;
}

function defaultOut(flagFile: string): string {
  const hasSrc = statSync('src', { throwIfNoEntry: false })?.isDirectory();
  return join(hasSrc ? 'src' : dirname(flagFile), 'flags.d.ts');
}
