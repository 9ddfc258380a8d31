import {
  declareFlags,
  Edit,
  FlagFile,
  generatedState,
  writeAtomically,
} from 'ngx-flagline/internal/flag-file';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { inEveryEnvironment } from '../load-file';
import { destinationsOf } from '../types/destinations';

const REMEDY = 'Run "flagline types" with all of its flag files.';

/** Updates the declarations that `flagline types` made of this file, and says what became of each. */
export async function followWithTypes(
  path: string,
  { before, after }: Edit,
  named: string | undefined,
): Promise<string[]> {
  const outs = named === undefined ? destinationsOf([path]).map(({ out }) => out) : [named];
  const declare = (file: FlagFile, format?: 1): string =>
    declareFlags(
      [...inEveryEnvironment({ ...file, path })].map(([, flags]) => flags),
      format,
    );

  async function follow(out: string): Promise<string | undefined> {
    const text = existsSync(out) ? await readFile(out, 'utf8') : undefined;
    const [old, current] = [declare(before), declare(after)];
    const state = generatedState(text, old);
    if (state === 'missing' || state === 'foreign')
      return named && `${out} is not a declaration that was generated. ${REMEDY}`;
    if (old === current || generatedState(text, current) === 'current') return undefined;
    // It may hold other layers' keys, which this file alone would drop.
    if (state === 'stale' && generatedState(text, declare(before, 1)) === 'stale')
      return `${out} was left alone: it has other layers, or was already out of date. ${REMEDY}`;
    await writeAtomically(out, current);
    return `${out} follows.`;
  }

  // The flag file is saved by now, so a failure here must not read as if it were not.
  const notes = outs.map((out) =>
    follow(out).catch(
      ({ code, message }) => `${out} was not updated (${code ?? message}). ${REMEDY}`,
    ),
  );
  return (await Promise.all(notes)).flatMap((note) => note ?? []);
}
