import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atMost, inTurns, report } from '../measure';
import { FLAGLINE, SCAN, timed } from './commands';

/** The flag is read in one component of this many, in its template, its code and its route. */
const SPREAD = 25;
const REMOVE = [FLAGLINE, 'remove', 'finished', 'src', '--flags', 'flags.json', '--as', 'on'];

/** Times `remove` against `scan` in an app that `generateApp` wrote. */
export async function compareRemoval(folder: string, components: number): Promise<void> {
  const sources = join(folder, 'src');
  const original = join(folder, 'original');
  const isChosen = (id: string): boolean => Number(id) % SPREAD === 0;
  for (const name of readdirSync(sources, { recursive: true, encoding: 'utf8' })) {
    if (!/\.(ts|html)$/.test(name)) continue;
    const text = readFileSync(join(sources, name), 'utf8').replace(
      /'(?:directive|pipe|call|route)(\d+)'/g,
      (key, id) => (isChosen(id) ? "'finished'" : key),
    );
    writeFileSync(join(sources, name), text);
  }
  const keys: string[] = JSON.parse(readFileSync(join(folder, 'flags.json'), 'utf8'));
  const flags = Object.fromEntries([...keys, 'finished'].map((key) => [key, true]));
  cpSync(sources, original, { recursive: true });

  const afresh =
    (command: string[], check: (report: Record<string, unknown[]>) => void) =>
    async (): Promise<number> => {
      rmSync(sources, { recursive: true });
      cpSync(original, sources, { recursive: true });
      writeFileSync(join(folder, 'flags.json'), JSON.stringify({ flags }));
      const [seconds, output] = await timed(folder, command);
      check(JSON.parse(output));
      return seconds;
    };
  const times = await inTurns(
    {
      'flagline scan': afresh(SCAN, ({ unknown }) => assert.deepEqual(unknown, [])),
      'flagline remove': afresh([...REMOVE, '--json'], ({ changed, left }) => {
        assert.ok(changed.length > components / SPREAD);
        assert.deepEqual(left, []);
      }),
    },
    3,
  );
  report(
    `Removing a flag that ${components / SPREAD} of ${components.toLocaleString('en')} components read`,
    's',
    times,
    atMost('Against scan', times['flagline remove'] / times['flagline scan'], 2),
  );
}
