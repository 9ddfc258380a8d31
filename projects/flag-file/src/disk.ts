import { checkSize } from 'ngx-flagline/internal/core';
import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

const CHUNK = 1 << 16;

/** A file's bytes. It stops reading at the size limit, so a pipe or a huge file is refused quickly. */
export async function readLimited(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    const expected = (await file.stat()).size;
    checkSize(expected);
    const chunks: Buffer[] = [];
    // One read takes all of an ordinary file. A pipe, or a file that grows, needs more.
    for (let size = 0; ;) {
      const room = Buffer.allocUnsafe(Math.max(expected - size, CHUNK));
      const { bytesRead } = await file.read(room, 0, room.length, null);
      if (!bytesRead) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      checkSize((size += bytesRead));
      chunks.push(room.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}

/** Replaces a file whole or not at all, and has it on disk when it resolves. Links, modes and owners stay. */
export async function writeAtomically(path: string, contents: string | Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);

  const temporary = join(dirname(target), `.${basename(target)}.${randomUUID()}.tmp`);
  try {
    await writeBeside(target, temporary, contents);
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await syncFolder(dirname(target));
}

/**
 * Writes the new file `path` to disk, with the mode and owner of the `target` that it is to replace.
 * Only root may give a file to another user, so the result says whether the owner is the same.
 */
export async function writeBeside(
  target: string,
  path: string,
  contents: string | Uint8Array,
): Promise<{ keepsOwner: boolean }> {
  const old = await stat(target).catch(() => undefined);
  const file = await open(path, 'wx', old?.mode);
  const chown = (uid: number, gid: number): Promise<boolean> =>
    file.chown(uid, gid).then(
      () => true,
      () => false,
    );
  try {
    await file.writeFile(contents);
    let keepsOwner = true;
    if (old) {
      await file.chmod(old.mode);
      const { uid, gid } = await file.stat();
      keepsOwner = (uid === old.uid && gid === old.gid) || (await chown(old.uid, old.gid));
      if (!keepsOwner) await chown(uid, old.gid);
    }
    await file.sync();
    return { keepsOwner };
  } finally {
    await file.close();
  }
}

/** A rename survives a power cut only once its folder is synced. Windows cannot open a folder. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}
