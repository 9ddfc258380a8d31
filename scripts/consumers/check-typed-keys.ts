import assert from 'node:assert/strict';
import { join } from 'node:path';
import { attempt } from '../process/run';
import { editSource } from './edit-source';
import type { App } from './new-app';

const IN_DIRECTIVE = 'newChekout';
const IN_PIPE = 'darkMdoe';

/** Misspells one key in the directive and one in the pipe, and expects exactly those two errors. */
export async function checkTypedKeys(app: App): Promise<void> {
  const undo = await editSource(app, 'app.html', {
    replace: {
      [`*featureFlag="'newCheckout'`]: `*featureFlag="'${IN_DIRECTIVE}'`,
      [`'darkMode' | featureFlag`]: `'${IN_PIPE}' | featureFlag`,
    },
  });
  const tsconfig = join(app.root, 'tsconfig.app.json');
  const { succeeded, output } = await attempt(app, 'ngc', '-p', tsconfig, '--noEmit');
  await undo();

  assert.ok(!succeeded, 'A template with misspelled keys compiled.');
  const refused = output
    .split('\n')
    .filter((line) => /error (TS|NG)\d+/.test(line))
    .map((line) => /\.html.* '"(\w+)"' is not assignable/.exec(line)?.[1]);
  assert.deepEqual(refused, [IN_DIRECTIVE, IN_PIPE], `Expected an error for each key:\n${output}`);
}
