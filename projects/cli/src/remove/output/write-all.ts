import { Reading } from 'ngx-flagline/internal/core';
import { rewriteFile, writeAtomically } from 'ngx-flagline/internal/flag-file';
import { access, constants, readFile } from 'node:fs/promises';
import { encodeLike } from '../../encoding';
import { shownPath } from '../../scan/positions';

/** A file's text before and after. */
export interface Rewritten {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

interface Prepared {
  readonly path: string;
  readonly old: Buffer;
  readonly bytes: Buffer;
}

const SAVED_MEANWHILE = 'it was saved while this was running';

/** Writes every file, each in its own encoding, or leaves them all as they were. */
export async function writeAll(code: readonly Rewritten[], flagFile?: Rewritten): Promise<void> {
  const prepared: Prepared[] = [];
  for (const file of code) prepared.push(await prepare(file).catch(refusal(file.path)));
  const flags = flagFile && (await prepare(flagFile).catch(refusal(flagFile.path)));
  const written: Prepared[] = [];
  // Ctrl+C must not stop it half-way.
  const hold = (): void => undefined;
  process.on('SIGINT', hold).on('SIGTERM', hold);
  try {
    for (const file of prepared) {
      await writeAtomically(file.path, file.bytes).catch(refusal(file.path));
      written.push(file);
    }
    // Last, since a server may act on it at once, and so it cannot be put back.
    if (flags) await writeInTurn(flags).catch(refusal(flags.path));
  } catch (error) {
    await putBack(written);
    throw error;
  } finally {
    process.off('SIGINT', hold).off('SIGTERM', hold);
  }
}

async function prepare({ path, before, after }: Rewritten): Promise<Prepared> {
  await access(path, constants.W_OK);
  const old = await readFile(path);
  if (new Reading(old, '').text !== before) throw new Error(SAVED_MEANWHILE);
  return { path, old, bytes: encodeLike(old, before, after) };
}

/** Under the lock that servers take to write the flag file. */
async function writeInTurn({ path, old, bytes }: Prepared): Promise<void> {
  await rewriteFile(path, (contents) => {
    if (!contents.equals(old)) throw new Error(SAVED_MEANWHILE);
    return { contents: bytes };
  });
}

function refusal(path: string): (error: NodeJS.ErrnoException) => never {
  return ({ code, message }) => {
    const cause = code ? `it cannot be written (${code})` : message;
    throw new Error(
      `${shownPath(path)}: nothing was changed, because ${cause}. Mend that, and run this again.`,
    );
  };
}

async function putBack(written: readonly Prepared[]): Promise<void> {
  const stuck: string[] = [];
  for (const { path, old } of written)
    await writeAtomically(path, old).catch(() => stuck.push(shownPath(path)));
  if (stuck.length) {
    throw new Error(
      `A write failed, and these files could not be put back: ${stuck.join(', ')}. Restore them from version control.`,
    );
  }
}
