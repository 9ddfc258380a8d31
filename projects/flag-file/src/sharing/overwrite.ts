import { fstatSync, ftruncateSync, writeSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { WriterLock } from './writer-lock';

const SPACE = 32;

/**
 * Writes over a file that cannot be replaced. It first grows, and last shrinks, by spaces, so it is
 * valid JSON between the steps and on a full disk. The steps are synchronous, because no rename
 * can stop them once the lock is lost: they must follow its check at once.
 */
export async function overwrite(path: string, contents: Buffer, lock: WriterLock): Promise<void> {
  const file = await open(path, 'r+');
  try {
    const { size } = fstatSync(file.fd);
    const spaces = Buffer.alloc(Math.abs(contents.length - size), SPACE);
    const isShorter = contents.length < size;
    const padded = isShorter ? Buffer.concat([contents, spaces]) : contents;
    if (!lock.isHeld()) return;
    if (!isShorter) writeAt(file.fd, spaces, size);
    writeAt(file.fd, padded, 0);
    if (isShorter) ftruncateSync(file.fd, contents.length);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Whether `found` is what some part of an overwrite leaves, rather than someone's later edit. */
export function isPartlyOverwritten(found: Buffer, before: Buffer, after: Buffer): boolean {
  if (found.equals(before) || found.equals(after)) return true;
  const shared = Math.min(before.length, after.length);
  const isFiller = (byte: number, index: number): boolean =>
    index >= shared && (byte === SPACE || byte === 0);
  return (
    found.length >= shared &&
    found.every((byte, at) => byte === before[at] || byte === after[at] || isFiller(byte, at))
  );
}

function writeAt(descriptor: number, bytes: Buffer, position: number): void {
  for (let done = 0; done < bytes.length;)
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}
