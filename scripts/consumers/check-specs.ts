import assert from 'node:assert/strict';
import { attempt, run } from '../process/run';
import { editSource } from './edit-source';
import type { App } from './new-app';

/** Runs the app's specs with the runner that its generator gave it. */
export async function checkSpecs(app: App, chromium: string): Promise<void> {
  // Those that the generator writes, and those in fixtures.
  const count = app.kind.angular === 19 ? 5 : 4;
  const { command, summaries } = {
    karma: {
      command: ['ng', 'test', '--watch=false', '--browsers=ChromeHeadlessNoSandbox'],
      summaries: [`TOTAL: ${count} SUCCESS`],
    },
    jest: {
      command: ['nx', 'run-many', '--targets=test', '--parallel=1', '--runInBand'],
      summaries: [`${count} passed, ${count} total`, '1 passed, 1 total'],
    },
    vitest: {
      command: ['ng', 'test', '--watch=false'],
      summaries: [`${count} passed (${count})`],
    },
  }[app.kind.testRunner];
  const env = { ...app.env, CHROME_BIN: chromium, LISTEN_ADDR: '127.0.0.1' };
  const output = await run({ ...app, env }, command[0], ...command.slice(1));
  for (const summary of summaries) {
    assert.ok(output.includes(summary), `Expected "${summary}" in:\n${output}`);
  }
  // An unknown directive is only logged in a spec, and would otherwise pass.
  assert.doesNotMatch(output, /NG0\d{3}/);
  if (app.kind.testRunner === 'jest') await expectJestToCheckTypes(app);
}

async function expectJestToCheckTypes(app: App): Promise<void> {
  const undo = await editSource(app, 'entry-points.spec.ts', {
    replace: { '@ts-expect-error': '' },
  });
  const { output } = await attempt(app, 'jest', '--projects', app.root, '-i', 'entry-points');
  await undo();
  assert.match(output, /error TS\d+.*btea/, 'Jest ran a spec with a misspelled key.');
}
