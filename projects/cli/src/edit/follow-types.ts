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

/** A declaration's new text, or why it cannot be given one. */
export type TypesUpdate =
  | { readonly path: string; readonly before: string; readonly after: string }
  | { readonly path: string; readonly refusal: string };

type Change = Pick<Edit, 'before' | 'after'>;

/** Updates the declarations that `flagline types` made of this file, and says what became of each. */
export async function followWithTypes(
  path: string,
  change: Change,
  named: string | undefined,
): Promise<string[]> {
  const notes = (await typesUpdates(path, change, named)).map(async (update) =>
    'refusal' in update
      ? update.refusal
      : writeAtomically(update.path, update.after).then(
          () => `${update.path} follows.`,
          (error) => failure(update.path, error),
        ),
  );
  return Promise.all(notes);
}

/** What a change to the flag file means for those declarations. Nothing is written. */
export async function typesUpdates(
  path: string,
  { before, after }: Change,
  named: string | undefined,
): Promise<TypesUpdate[]> {
  const outs = named === undefined ? destinationsOf([path]).map(({ out }) => out) : [named];
  const declare = (file: FlagFile, format?: 1): string =>
    declareFlags(
      [...inEveryEnvironment({ ...file, path })].map(([, flags]) => flags),
      format,
    );

  async function follow(out: string): Promise<TypesUpdate | undefined> {
    const refuse = (cause: string): TypesUpdate => ({
      path: out,
      refusal: `${out} ${cause}. ${REMEDY}`,
    });
    const text = existsSync(out) ? await readFile(out, 'utf8') : undefined;
    const [old, current] = [declare(before), declare(after)];
    const state = generatedState(text, old);
    if (state === 'missing' || state === 'foreign')
      return named ? refuse('is not a declaration that was generated') : undefined;
    if (old === current || generatedState(text, current) === 'current') return undefined;
    // It may hold other layers' keys, which this file alone would drop.
    if (state === 'stale' && generatedState(text, declare(before, 1)) === 'stale')
      return refuse('was left alone: it has other layers, or was already out of date');
    return { path: out, before: text!.replace(/^\uFEFF/, ''), after: current };
  }

  const updates = outs.map((out) =>
    follow(out).catch((error) => ({ path: out, refusal: failure(out, error) })),
  );
  return (await Promise.all(updates)).flatMap((update) => update ?? []);
}

/** The flag file may be saved by now, so this must not read as if it were not. */
function failure(out: string, { code, message }: NodeJS.ErrnoException): string {
  return `${out} was not updated (${code ?? message}). ${REMEDY}`;
}
