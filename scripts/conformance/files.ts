import { FlagContext, FlagFormat, FlagSet, readFlags } from 'ngx-flagline/core';
import * as formats from 'ngx-flagline/formats';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseYaml } from 'yaml';
import { Case } from './suite';

interface Expectation {
  readonly key: string;
  readonly context?: FlagContext;
  readonly environment?: string;
  readonly at?: string;
}

interface Sample {
  readonly file: string;
  readonly format?: keyof typeof formats;
  readonly errors?: readonly string[];
  readonly keys?: readonly string[];
  readonly cases: readonly Expectation[];
}

const SAVED_AS: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
};

/** The samples in the `files` folder beside `folder`. Each case must hold in every encoding. */
export function fileCases(folder: string): Case[] {
  const path = (file: string): string => join(folder, '..', 'files', file);
  const samples: Sample[] = JSON.parse(readFileSync(path('cases.json'), 'utf8'));
  return samples.flatMap((sample) =>
    sample.cases.map((expected) => ({
      name: `${sample.file} ${JSON.stringify(expected)}`,
      check: () => {
        for (const [way, flags] of readings(
          sample,
          readFileSync(path(sample.file), 'utf8'),
          expected,
        )) {
          check(flags, sample, expected, way);
        }
      },
    })),
  );
}

function* readings(
  { file, format }: Sample,
  text: string,
  { environment }: Expectation,
): Iterable<[string, FlagSet]> {
  const named = format && (formats[format] as FlagFormat);
  // Core reads no YAML. The command's own tests cover its encodings.
  const inputs = file.endsWith('.yaml')
    ? [['parsed YAML', parseYaml(text)]]
    : Object.entries(SAVED_AS).map(([way, save]) => [way, save(text)]);
  for (const [way, input] of inputs) {
    yield [way, readFlags(input, { environment, format: named })];
    // Bare text is an expression only when that format is named.
    if (file !== 'expressions.json') {
      yield [`${way}, detected`, readFlags(input, { environment, format: formats.anyFormat })];
    }
  }
}

function check(flags: FlagSet, sample: Sample, expectation: Expectation, way: string): void {
  const { key, context, at, environment: _, ...expected } = expectation;
  const evaluation = flags.evaluate(key, context, at ? Date.parse(at) : undefined);
  const errors = flags.problems
    .filter(({ severity }) => severity === 'error')
    .map(({ key }) => key);
  assert.deepEqual(
    { way, errors, keys: flags.keys, ...evaluation },
    {
      way,
      errors: sample.errors ?? [],
      keys: sample.keys ?? flags.keys,
      ...evaluation,
      ...expected,
    },
  );
}
