import assert from 'node:assert/strict';
import { it } from 'node:test';
import { runSuite } from './suite';

it('counts the cases that pass and names those that fail', () => {
  const cases = [
    { name: 'wrong', check: () => assert.fail('not on') },
    { name: 'right', check: () => undefined },
  ];
  const tally = runSuite(() => cases, 'cases');
  assert.deepEqual(tally, { passed: 1, failures: ['wrong: not on'] });
});

it('fails a suite that finds no cases', () => {
  assert.deepEqual(runSuite(() => [], 'cases').failures, ['no cases found in cases']);
});

it('fails a suite that cannot load its cases', () => {
  const { failures } = runSuite(() => assert.fail('no such folder'), 'cases');
  assert.deepEqual(failures, ['cannot load the cases: no such folder']);
});
