import { Option } from 'commander';
import { FileProblem } from 'ngx-flagline/internal/flag-file';
import { ERRORS_FOUND } from '../exit-status';
import { repositoryPath } from './repository-path';
import { coloursFor, count, printable } from './terminal';

/** A problem, and the file that it is in. */
export interface Finding extends FileProblem {
  readonly file: string;
}

export interface ReportOptions {
  readonly strict?: boolean;
  readonly github?: boolean;
}

export function strictOption(): Option {
  return new Option('--strict', 'fail on warnings too');
}

export function githubOption(): Option {
  return new Option('--github', 'print GitHub annotations too (on by itself in GitHub Actions)');
}

export function printFindings(
  findings: readonly Finding[],
  stream: NodeJS.WriteStream = process.stdout,
): void {
  const { red, yellow, dim } = coloursFor(stream);
  const lines = findings.map(({ file, line, column, severity, message }) => {
    const label = (severity === 'error' ? red : yellow)(severity);
    return `${dim(printable(`${file}:${line}:${column}`))}  ${label}  ${printable(message)}\n`;
  });
  stream.write(lines.join(''));
}

/** Prints the findings, and a closing line that begins with `done`. */
export function printReport(
  findings: readonly Finding[],
  done: string,
  { github }: ReportOptions,
): void {
  printFindings(findings);
  if (github || process.env['GITHUB_ACTIONS'] === 'true')
    findings.forEach((finding) => console.log(annotation(finding)));
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const tally = findings.length
    ? `${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`
    : 'no problems';
  console.log(`${done}: ${tally}.`);
}

export function setExitStatus(findings: readonly Finding[], { strict }: ReportOptions = {}): void {
  if (findings.some(({ severity }) => strict || severity === 'error'))
    process.exitCode = ERRORS_FOUND;
}

function annotation({ file, line, column, severity, message }: Finding): string {
  const place = printable(repositoryPath(file)).replace(/[%:,]/g, encodeURIComponent);
  return `::${severity} file=${place},line=${line},col=${column}::${printable(message).replaceAll('%', '%25')}`;
}
