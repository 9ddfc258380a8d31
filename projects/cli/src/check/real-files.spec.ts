import { readFlags } from 'ngx-flagline/core';
import * as formats from 'ngx-flagline/formats';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { project } from '../../spec-support/project';
import { serve } from '../../spec-support/serve';

const textOf = (name: string) =>
  readFileSync(join(__dirname, '../../fixtures/real-files', name), 'utf8');
const SAMPLES: any[] = JSON.parse(textOf('cases.json'));
const having = (field: string) =>
  SAMPLES.filter((sample) => sample[field]).map((sample) => [sample.file, sample]);
const optionsOf = (way: object) => Object.entries(way).flatMap(([name, it]) => [`--${name}`, it]);

const SAVED_AS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text: string) => Buffer.from(text, 'utf16le').swap16(),
];

/** Checks the file as a user would, and again with the hint if there is one. */
function follow({ file, section }: any) {
  const { flagline } = project({ [file]: textOf(file) });
  const check = (way: object) =>
    flagline('check', file, '--json', ...optionsOf(way)).json().problems;
  const given = section ? { section } : {};
  const first = check(given);
  const hint = first.find((problem) => problem.hint)?.hint;
  return { flagline, first, way: hint ?? given, problems: hint ? check(hint) : first };
}

it.each(having('cases'))('reads %s right, in the command and in an app', (file, sample) => {
  const { flagline, way, problems } = follow(sample);
  const errors = problems.filter(({ severity }) => severity === 'error').map(({ key }) => key);
  expect(errors).toEqual(sample.errors ?? []);
  if (!sample.errors) expect(problems).toEqual([]);
  const printed = flagline('eval', file, '--json', ...optionsOf(way)).json();
  const format = formats[way.format ?? 'anyFormat'];
  for (const { key, environment = 'production', ...expected } of sample.cases) {
    if (environment === 'production')
      expect(printed[key] ?? { enabled: false }).toMatchObject(expected);
    for (const save of SAVED_AS) {
      const flags = readFlags(save(textOf(file)), { format, section: way.section, environment });
      expect(flags.evaluate(key)).toMatchObject(expected);
    }
  }
});

it.each(having('cases'))('tells an app with a bare URL how to read %s', (file) => {
  let said;
  try {
    said = readFlags(textOf(file)).problems[0];
  } catch (error) {
    said = error;
  }
  const { format, section } = said.hint;
  expect(said.message).toContain(format ? `{ format: ${format}` : `{ section: "${section}" }`);
  const { flagline, way } = follow({ file });
  expect(flagline('eval', file, '--json', ...optionsOf(said.hint)).stdout).toBe(
    flagline('eval', file, '--json', ...optionsOf(way)).stdout,
  );
});

it.each(having('names'))('refuses %s by name, with the way that works', (_, sample) => {
  const { problems } = follow(sample);
  expect(problems).toMatchObject([{ severity: 'error', code: 111 }]);
  expect(problems[0].message).toMatch(new RegExp(`rules for ${sample.names},.*Source`));
});

it('says why a file gives no flags, and which field a list needs another reader for', () => {
  expect(having('reported').map(([, sample]) => follow(sample).first[0].message)).toEqual([
    expect.stringContaining('starts with FEATURE_, so "ENABLE_WISH_LIST" is not read'),
    expect.stringMatching(/"enabled_for" may limit.*format: byEnvironment/),
  ]);
});

it('says which reader an app needs for a file that it detected', () => {
  const { flagline } = project({ 'flags.json': textOf('list-key-active.json') });
  const { status, stderr } = flagline('check', 'flags.json', '--strict');
  expect([status, stderr]).toEqual([0, expect.stringContaining('{ format: featureList }')]);
});

it('checks each environment that a hand-made file names', () => {
  const { flagline } = project({
    'flags.json': { prod: { beta: true }, qa: { beta: { enabled: 'maybe' } } },
  });
  expect(flagline('check', 'flags.json', '--format', 'byEnvironment').stdout).toMatch(
    /flags.json:7:7 .* beta.enabled: must be true or false.*\[qa\]/,
  );
});

it('serves a file with the reader that --format names', async () => {
  const { folder } = project({ 'flags.json': textOf('environments-at-top.json') });
  const server = await serve(folder, ['flags.json', '--format', 'byEnvironment']);
  const { flags } = (await server.api('GET', 'flags')).body;
  expect(flags.map(({ key }) => key).sort()).toEqual(['giftWrap', 'wishList']);
});

describe('--section', () => {
  const config = { secret: 's3cret', app: { flags: { beta: true, slip: { enabled: 'maybe' } } } };

  it('places problems in the whole file, and names a section that is missing', () => {
    const { flagline } = project({ 'config.json': config });
    const check = (section: string) =>
      flagline('check', 'config.json', '--json', '--section', section).json().problems;
    expect(check('app.flags')).toMatchObject([{ key: 'slip', line: 7 }]);
    expect(check('app.flag')).toMatchObject([
      { code: 110, message: expect.stringContaining('Did you mean "flags"?') },
    ]);
  });

  it('serves that part alone, and refuses to edit it', async () => {
    const { folder } = project({ 'config.json': config });
    const server = await serve(folder, ['config.json', '--section', 'app.flags']);
    const listing = JSON.stringify((await server.api('GET', 'flags')).body);
    expect([listing.includes('"beta"'), listing.includes('s3cret')]).toEqual([true, false]);
    const edit = await server.api('PATCH', 'flags/beta', { enabled: false });
    expect(JSON.stringify(edit.body)).toContain('section of a larger file');
  });
});
