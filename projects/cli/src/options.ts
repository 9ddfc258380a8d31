import { InvalidArgumentError, Option } from 'commander';
import { asDate } from 'ngx-flagline/internal/core';
import { NamedFormat } from 'ngx-flagline/internal/flag-file';
import { FORMATS } from 'ngx-flagline/internal/formats';

export interface FileOptions {
  readonly format?: NamedFormat;
  readonly section?: string;
  readonly json?: boolean;
}

export function formatOption(): Option {
  return new Option('--format <name>', "the file's format, instead of detecting it").choices([
    ...Object.keys(FORMATS),
    'yaml',
  ]);
}

export function sectionOption(): Option {
  return new Option('--section <path>', 'the dotted path of the flags inside a larger file');
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON');
}

export function environmentOption(): Option {
  return new Option('--env <name>', 'the environment').default('production');
}

/** Gives epoch milliseconds. */
export function timeOption(): Option {
  return new Option('--at <time>', 'the time to use as now, such as 2027-03-04T12:00Z').argParser(
    argument(asDate),
  );
}

/** Has a parser's error reported as a bad argument, with the option's name. */
export function argument<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  };
}

/** Gathers the values of an option that may be repeated. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
