import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { readLimited } from '../disk';
import { FilePlace } from './file-place';
import { isPartlyOverwritten } from './overwrite';
import { claimsIn, WriterLock } from './writer-lock';

/** The texts after and before, in the lock's claim, while a file that cannot be replaced is being overwritten. */
export const COMMITTED = 'committed';
export const PREVIOUS = 'previous';

/** The flag file's contents, whole even if it is being overwritten or a crash interrupted that. */
export async function readCommitted({ target, lock }: FilePlace): Promise<Buffer> {
  for (const claim of await claimsIn(lock).catch(() => [])) {
    const text = await owedText(claim, target).catch(() => undefined);
    if (text) return text;
  }
  return readLimited(target);
}

/** The text that an overwrite is to leave, unless someone has edited the file since. */
export async function owedText(claim: string, target: string): Promise<Buffer | undefined> {
  const after = await readFile(join(claim, COMMITTED));
  const before = await readFile(join(claim, PREVIOUS));
  return isPartlyOverwritten(await readLimited(target), before, after) ? after : undefined;
}

/** For a holder who has saved a later text than any that an interrupted overwrite owes. */
export function forgetOwedText({ claim }: WriterLock): Promise<void> {
  return rm(join(claim, COMMITTED), { force: true });
}
