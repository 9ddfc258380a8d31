import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';

const CHUNK = 1 << 19;

/** `revisionOf` a file's contents, a piece at a time, so that a large one holds nothing up. */
export async function revisionOfFile(path: string): Promise<string> {
  const hash = createHash('sha1');
  const chunk = Buffer.allocUnsafe(CHUNK);
  const file = await open(path);
  try {
    for (let size; (size = (await file.read(chunk, 0, CHUNK, null)).bytesRead);)
      hash.update(chunk.subarray(0, size));
    return hash.digest('hex');
  } finally {
    await file.close();
  }
}
