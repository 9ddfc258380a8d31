import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it, mock } from 'node:test';
import { findChromium } from './find-chromium';

const scratch = mkdtempSync(join(tmpdir(), 'flagline-browser-'));
after(() => rmSync(scratch, { recursive: true }));
mock.method(console, 'error', () => undefined);

const WORKS = 'exit 0';
const FAILS = 'exit 1';
const APT_GET = ['apt-get update', 'apt-get install --yes --no-install-recommends chromium'];
const PLAYWRIGHT = 'npx playwright install --no-shell chromium';

/** A script that notes how it was called, and then puts a working browser at `path`, if given. */
function installer(path?: string) {
  const note = 'echo "${0##*/} $*" >> "$HOME/calls"';
  return `${note}\n${path ? `/bin/cp "$HOME/download" "$HOME/${path}"` : FAILS}`;
}

/** A machine with these shell scripts and no other program. Only `bin` is on its path. */
function machineWith(scripts: Record<string, string>, isRoot = false) {
  const home = mkdtempSync(join(scratch, 'home-'));
  const at = (path: string) => join(home, path);
  mkdirSync(at('bin'));
  writeFileSync(at('calls'), '');
  for (const [path, script] of Object.entries({ download: WORKS, ...scripts })) {
    writeFileSync(at(path), `#!/bin/sh\n${script}\n`, { mode: 0o700 });
  }
  const places = [at('application'), at('cached')];
  return {
    at,
    find: (env = {}) =>
      findChromium({ env: { HOME: home, PATH: at('bin'), ...env }, isRoot, places }),
    calls: () => readFileSync(at('calls'), 'utf8').split('\n').filter(Boolean),
  };
}

it('takes CHROME_BIN first, and refuses one that is not a program', async () => {
  const { at, find } = machineWith({ 'bin/chromium': WORKS, mine: WORKS });
  assert.equal(await find({ CHROME_BIN: at('mine') }), at('mine'));
  await assert.rejects(find({ CHROME_BIN: at('bin') }), /not a program. Correct it or unset it/);
});

for (const [first, ...others] of [
  ['bin/google-chrome', 'application', 'cached'],
  ['application', 'cached'],
  ['cached'],
]) {
  it(`installs nothing when the best browser there is ${first}`, async () => {
    const browsers = Object.fromEntries([first, ...others].map((path) => [path, WORKS]));
    const installers = { 'bin/apt-get': installer(), 'bin/npx': installer() };
    const { at, find, calls } = machineWith({ ...browsers, ...installers }, true);
    assert.equal(await find(), at(first));
    assert.deepEqual(calls(), []);
  });
}

it('passes over a browser that does not start', async () => {
  const { at, find } = machineWith({ 'bin/chromium-browser': FAILS, cached: WORKS });
  assert.equal(await find(), at('cached'));
});

const BOTH = { 'bin/apt-get': installer('bin/chromium'), 'bin/npx': installer('cached') };

it("installs Debian's as root", async () => {
  const { at, find, calls } = machineWith(BOTH, true);
  assert.equal(await find(), at('bin/chromium'));
  assert.deepEqual(calls(), APT_GET);
});

it("installs Playwright's for any other user", async () => {
  const { at, find, calls } = machineWith(BOTH);
  assert.equal(await find(), at('cached'));
  assert.deepEqual(calls(), [PLAYWRIGHT]);
});

it("installs Playwright's as root where there is no apt-get", async () => {
  const { at, find, calls } = machineWith({ 'bin/npx': installer('cached') }, true);
  assert.equal(await find(), at('cached'));
  assert.deepEqual(calls(), [PLAYWRIGHT]);
});

it("installs Playwright's, with its libraries, when apt-get fails", async () => {
  const { at, find, calls } = machineWith({ ...BOTH, 'bin/apt-get': installer() }, true);
  assert.equal(await find(), at('cached'));
  assert.deepEqual(calls(), [APT_GET[0], `${PLAYWRIGHT} --with-deps`]);
});

it('says what to install when nothing works', async () => {
  const { find } = machineWith({ 'bin/apt-get': installer(), 'bin/npx': installer() }, true);
  await assert.rejects(find(), /sudo apt-get install chromium.*playwright install.*CHROME_BIN/);
});
