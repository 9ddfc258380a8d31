import assert from 'node:assert/strict';
import { run } from '../process/run';
import type { App } from './new-app';

// The two that `ng new` writes, and the two in fixtures/app.
const SPEC_COUNT = 4;

const RUNNERS = {
  karma: {
    options: ['--browsers=ChromeHeadlessNoSandbox'],
    summary: `TOTAL: ${SPEC_COUNT} SUCCESS`,
  },
  vitest: { options: [], summary: `${SPEC_COUNT} passed (${SPEC_COUNT})` },
};

/** Runs the app's specs with the runner that `ng new` gave it. */
export async function checkSpecs(app: App, chromium: string): Promise<void> {
  const { options, summary } = RUNNERS[app.kind.testRunner];
  const env = { ...app.env, CHROME_BIN: chromium, LISTEN_ADDR: '127.0.0.1' };
  const output = await run({ ...app, env }, 'ng', 'test', '--watch=false', ...options);
  assert.ok(output.includes(summary), `Expected "${summary}" in:\n${output}`);
  // An unknown directive is only logged in a spec, and would otherwise pass.
  assert.doesNotMatch(output, /NG0\d{3}/);
}
