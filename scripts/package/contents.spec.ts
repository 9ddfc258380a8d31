import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { it } from 'node:test';
import { contentProblems } from './contents';
import { ROOT } from './manifest';

const mapOf = (source, text = '') => JSON.stringify({ sources: [source], sourcesContent: [text] });
const CLEAN = {
  'package.json': '{}',
  'README.md': '',
  LICENSE: '',
  'dist/admin/index.html': '',
  'dist/admin/3rdpartylicenses.txt': '',
  'schema.json': '{}',
  'dist/a.mjs': '',
  'dist/a.mjs.map': mapOf('../src/a.ts'),
};

function problemsWith(changes) {
  const folder = mkdtempSync(join(tmpdir(), 'flagline-contents-'));
  for (const [file, text] of Object.entries({ ...CLEAN, ...changes })) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    if (text !== undefined) writeFileSync(join(folder, file), text);
  }
  const problems = contentProblems(folder);
  rmSync(folder, { recursive: true });
  return problems.join('\n');
}

it('accepts a clean package', () => assert.equal(problemsWith({}), ''));

for (const [name, changes, message] of [
  ['a missing licence', { LICENSE: undefined }, /LICENSE is missing/],
  [
    'missing third-party licences',
    { 'dist/admin/3rdpartylicenses.txt': undefined },
    /3rdpartylicenses.txt is missing/,
  ],
  ['a missing schema', { 'schema.json': undefined }, /schema.json is missing/],
  ['a stray file', { 'dist/build.log': '' }, /build.log is stray/],
  ['a built spec', { 'dist/a.spec.js': '' }, /a.spec.js is stray/],
  ['the path of the checkout', { 'dist/a.mjs': `'${ROOT}/a.ts'` }, /path of this checkout/],
  ['an absolute source', { 'dist/a.mjs.map': mapOf('/home/u/a.ts') }, /absolute/],
  ['an absolute Windows source', { 'dist/a.mjs.map': mapOf('C:\\u\\a.ts') }, /absolute/],
  ['bundled test code', { 'dist/a.mjs.map': mapOf('../spec-support/a.ts') }, /test code/],
  ['a source without its text', { 'dist/a.mjs.map': mapOf('a.ts', null) }, /lacks the text/],
]) {
  it(`reports ${name}`, () => assert.match(problemsWith(changes), message));
}
