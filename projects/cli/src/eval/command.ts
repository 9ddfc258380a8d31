import { Command } from 'commander';
import {
  Evaluation,
  FlagContext,
  isObject,
  nearest,
  parseJson,
  quote,
  Reading,
} from 'ngx-flagline/internal/core';
import { quoteLargeIntegers } from 'ngx-flagline/internal/flag-file';
import { ERRORS_FOUND } from '../exit-status';
import { loadFile, problemsOf } from '../load-file';
import {
  argument,
  environmentOption,
  examples,
  FileOptions,
  formatOption,
  jsonOption,
  timeOption,
  sectionOption,
} from '../options';
import { printFindings, setExitStatus } from '../output/findings';
import { printable, printJson } from '../output/terminal';
import { printTable } from './table';

interface EvalOptions extends FileOptions {
  readonly context?: FlagContext;
  readonly env: string;
  readonly at?: number;
}

export function addEvalCommand(program: Command): void {
  program
    .command('eval')
    .description('show what a user gets, and why')
    .argument('<file>', 'the flag file')
    .argument('[key]', 'one flag, instead of all')
    .option('--context <json>', 'who is asking', argument(parseContext))
    .addOption(environmentOption())
    .addOption(timeOption())
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        `flagline eval flags.json --context '{"user":{"id":"u-17"}}'`,
        'flagline eval flags.json sale --env staging --at 2027-01-10 --json',
      ),
    )
    .action(evaluate);
}

function parseContext(text: string): FlagContext {
  const context = new Reading(text, '').document();
  if (isObject(context)) return parseJson(quoteLargeIntegers(text)) as FlagContext;
  throw new Error('It must be an object, such as {"user":{"id":"u-17"}}.');
}

async function evaluate(
  path: string,
  key: string | undefined,
  options: EvalOptions,
): Promise<void> {
  const file = await loadFile(path, options);
  const flags = file.read(options.env);
  const results: [string, Evaluation][] =
    key === undefined
      ? [...flags.evaluateAll(options.context, options.at)]
      : [[key, flags.evaluate(key, options.context, options.at)]];

  if (options.json) {
    printJson(
      Object.fromEntries(
        results.map(([name, { value, enabled, variant, reason }]) => [
          name,
          { value, enabled, variant, reason },
        ]),
      ),
    );
  } else {
    printTable(results);
  }

  const problems = problemsOf(file, flags).filter(
    (problem) => key === undefined || (problem.key ?? key) === key,
  );
  printFindings(problems, process.stderr);
  setExitStatus(problems);
  if (key !== undefined && !flags.describe(key) && !problems.some((problem) => problem.key)) {
    const meant = nearest(key, flags.keys);
    console.error(
      printable(
        `${path}: unknown flag ${quote(key)}. ${meant ? `Did you mean ${quote(meant)}?` : 'Leave the key out to list all.'}`,
      ),
    );
    process.exitCode = ERRORS_FOUND;
  }
}
