import { access, constants, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { syncFolder, writeBeside } from '../disk';
import { codeOf } from './error-code';
import { FilePlace, placeOf } from './file-place';
import { overwrite } from './overwrite';
import { forgetOwedText, readCommitted } from './owed-text';
import { WriterLock } from './writer-lock';

const MAX_ATTEMPTS = 100;

/** The new contents, in the lock's claim. A server that takes the claim over discards them. */
const REWRITTEN = 'rewritten';

/**
 * Changes a flag file for a program that is no server. It takes its turn among the servers that write
 * the file, and they log it as an edit from outside. `change` runs again if another write came first.
 */
export async function rewriteFile<T extends { readonly contents: Buffer }>(
  path: string,
  change: (contents: Buffer) => T,
): Promise<T> {
  const place = await placeOf(path, `${path}.audit.jsonl`);
  let before = await readCommitted(place);
  let result = change(before);
  let lock: WriterLock | undefined;
  try {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      if (result.contents.equals(before)) return result;
      await access(place.target, constants.W_OK);
      // The lock is kept for the next attempt, or a busy server could come first every time.
      if (!lock?.isHeld()) {
        await lock?.release();
        lock = await WriterLock.take(place.lock);
      }
      if (await swap(place, lock, before, result.contents)) return result;
      before = await readCommitted(place);
      result = change(before);
    }
  } finally {
    await lock?.release();
  }
  throw new Error('Nothing was changed, because other writes kept coming first. Try again.');
}

/** False, with nothing changed, unless the file still holds `before` and the lock is kept. */
async function swap(
  place: FilePlace,
  lock: WriterLock,
  before: Buffer,
  after: Buffer,
): Promise<boolean> {
  const { target, isReplaceable } = place;
  const next = join(lock.claim, REWRITTEN);
  try {
    await rm(next, { force: true });
    const { keepsOwner } = await writeBeside(target, next, after);
    if (!(await readCommitted(place)).equals(before)) return false;
    if (isReplaceable && keepsOwner) {
      await rename(next, target);
      await syncFolder(dirname(target));
    } else {
      await overwrite(target, after, lock);
      if (!lock.isHeld() && !(await readCommitted(place)).equals(after)) return false;
    }
    await forgetOwedText(lock);
    return true;
  } catch (error) {
    if (codeOf(error) === 'ENOENT' && !lock.isHeld()) return false;
    throw error;
  } finally {
    await rm(next, { force: true });
  }
}
