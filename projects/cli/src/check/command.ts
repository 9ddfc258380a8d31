import { Command } from 'commander';
import { CompiledFlags } from 'ngx-flagline/internal/core';
import { inEveryEnvironment, LoadedFile, loadFile, problemsOf, UnusableFile } from '../load-file';
import { argument, examples, FileOptions, formatOption, jsonOption, timeOption } from '../options';
import {
  Finding,
  githubOption,
  printReport,
  ReportOptions,
  setExitStatus,
  strictOption,
} from '../output/findings';
import { count, printJson } from '../output/terminal';
import { lifecycleRemarks } from './lifecycle';
import { Remark } from './remark';
import { unreachableRules } from './unreachable-rules';

interface CheckOptions extends FileOptions, ReportOptions {
  readonly at?: number;
  readonly keyPattern?: RegExp;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('find invalid, overdue and unowned flags, in every environment')
    .argument('<file...>', 'flag files')
    .addOption(strictOption())
    .addOption(timeOption())
    .option(
      '--key-pattern <regex>',
      'a pattern that every key must match',
      argument((source) => new RegExp(source)),
    )
    .addOption(githubOption())
    .addOption(formatOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'flagline check public/flags.json',
        "flagline check flags.yaml --strict --key-pattern '^[a-z][a-zA-Z.]*$'",
      ),
    )
    .action(check);
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  let findings: Finding[] = [];
  for (const path of paths) {
    try {
      findings = findings.concat(checkFile(await loadFile(path, options), options));
    } catch (error) {
      if (!(error instanceof UnusableFile)) throw error;
      findings.push(error.finding);
    }
  }
  if (options.json) printJson({ problems: findings });
  else printReport(findings, `Checked ${count(paths.length, 'file')}`, options);
  setExitStatus(findings, options);
}

function checkFile(file: LoadedFile, options: CheckOptions): Finding[] {
  const findings = new Map<string, Finding>();
  const now = options.at ?? Date.now();
  for (const [environment, flags] of inEveryEnvironment(file)) {
    const { entries, paths } = flags as CompiledFlags;
    const remarks = [...entries].flatMap(([key, flag]) =>
      [
        ...keyRemarks(key, options.keyPattern),
        ...lifecycleRemarks(flag.info ?? {}, now),
        ...(file.format === 'native' && flag.rules
          ? unreachableRules(file.data, paths.get(key)!, environment, now)
          : []),
      ].map(({ severity, cause, within }): Finding => ({
        file: file.path,
        ...file.locate([...paths.get(key)!, ...within]),
        severity,
        key,
        message: `${key}: ${cause}`,
      })),
    );
    for (const finding of [...problemsOf(file, flags), ...remarks]) {
      const id = `${finding.line}:${finding.column} ${finding.message}`;
      const message =
        environment === 'production' ? finding.message : `${finding.message} [${environment}]`;
      if (!findings.has(id)) findings.set(id, { ...finding, message });
    }
  }
  return [...findings.values()].sort((a, b) => a.line - b.line || a.column - b.column);
}

function keyRemarks(key: string, pattern: RegExp | undefined): Remark[] {
  if (!pattern || pattern.test(key)) return [];
  return [
    { severity: 'error', cause: `the key does not match ${pattern}. Rename it.`, within: [] },
  ];
}
