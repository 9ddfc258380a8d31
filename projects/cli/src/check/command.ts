import { Command } from 'commander';
import { describeHint } from 'ngx-flagline/internal/core';
import { checkFlagFile } from 'ngx-flagline/internal/flag-file';
import { inEveryEnvironment, LoadedFile, loadFile, UnusableFile } from '../load-file';
import {
  argument,
  examples,
  FileOptions,
  formatOption,
  jsonOption,
  timeOption,
  sectionOption,
} from '../options';
import {
  Finding,
  githubOption,
  printReport,
  ReportOptions,
  setExitStatus,
  strictOption,
} from '../output/findings';
import { count, printable, printJson } from '../output/terminal';
import { layerFindings } from './layers';

interface CheckOptions extends FileOptions, ReportOptions {
  readonly at?: number;
  readonly keyPattern?: RegExp;
  readonly layers?: boolean;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('find invalid, overdue and unowned flags, in every environment')
    .argument('<file...>', 'flag files')
    .option('--layers', "the files are one app's sources, in order: check that they fit together")
    .addOption(strictOption())
    .addOption(timeOption())
    .option(
      '--key-pattern <regex>',
      'a pattern that every key must match',
      argument((source) => new RegExp(source)),
    )
    .addOption(githubOption())
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'flagline check public/flags.json',
        'flagline check shared/flags.json apps/shop/public/flags.json --layers',
        "flagline check flags.yaml --strict --key-pattern '^[a-z][a-zA-Z.]*$'",
      ),
    )
    .action(check);
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  let findings: Finding[] = [];
  const usable: LoadedFile[] = [];
  for (const path of paths) {
    try {
      const file = await loadFile(path, options);
      findings = findings.concat(checkFile(file, options));
      usable.push(file);
    } catch (error) {
      if (!(error instanceof UnusableFile)) throw error;
      findings.push(error.finding);
    }
  }
  if (options.layers) findings = findings.concat(layerFindings(usable));
  if (options.json) printJson({ problems: findings });
  else {
    const hinted = new Set(findings.filter(({ hint }) => hint).map(({ file }) => file));
    for (const file of usable)
      if (!options.format && !hinted.has(file.path)) printSetUp(file, options);
    printReport(findings, `Checked ${count(paths.length, 'file')}`, options);
  }
  setExitStatus(findings, options);
}

/** The command detects a format, but an app has to name it. */
function printSetUp({ path, format, syntax }: LoadedFile, { section }: CheckOptions): void {
  // A browser reads no YAML.
  if (format === 'native' || syntax === 'yaml') return;
  console.error(printable(`${path} is read with ${describeHint({ format, section })}.`));
}

function checkFile(file: LoadedFile, { at = Date.now(), keyPattern }: CheckOptions): Finding[] {
  const problems = checkFlagFile(file, inEveryEnvironment(file), { now: at, keyPattern });
  return problems.map((problem) => ({ file: file.path, ...problem }));
}
