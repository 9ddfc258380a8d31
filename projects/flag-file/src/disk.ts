import { checkSize } from 'ngx-flagline/internal/core';
import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

/** A file's bytes. It stops reading at the size limit, so a pipe or a huge file is refused quickly. */
export async function readLimited(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Replaces a file whole or not at all, and has it on disk when it resolves. Links and modes stay. */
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

/** Writes the new file `path` to disk, with the mode of the `target` that it is to replace. */
export async function writeBeside(
  target: string,
  path: string,
  contents: string | Uint8Array,
): Promise<void> {
  const mode = (await stat(target).catch(() => undefined))?.mode;
  const file = await open(path, 'wx', mode);
  try {
    await file.writeFile(contents);
    if (mode !== undefined) await file.chmod(mode);
    await file.sync();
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
