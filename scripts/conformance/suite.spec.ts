import assert from 'node:assert/strict';
import { it } from 'node:test';
import { runSuite } from './suite';

it('counts the cases that pass and names those that fail', async () => {
  const cases = [
    { name: 'wrong', check: () => assert.fail('not on') },
    { name: 'right', check: () => undefined },
  ];
  const tally = await runSuite(() => cases, 'cases');
  assert.deepEqual(tally, { passed: 1, failures: ['wrong: not on'] });
});

it('fails a suite that finds no cases', async () => {
  assert.deepEqual((await runSuite(() => [], 'cases')).failures, ['no cases found in cases']);
});

it('fails a suite that cannot load its cases', async () => {
  const { failures } = await runSuite(() => assert.fail('no such folder'), 'cases');
  assert.deepEqual(failures, ['cannot load the cases: no such folder']);
});
