import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { constants, mkdir, open, readdir, rename, rmdir, stat, utimes } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, ignoring } from './error-code';

const HEARTBEAT = 200;
/** How long a claim may go without a heartbeat before another writer takes it over, in ms. */
const SILENCE = 1000;
const PATIENCE = 15_000;

/**
 * A lock between processes that share nothing but a disk. It is a folder, and whoever has the only
 * claim in it, a folder with a random name, holds it. A silent claim is taken over by renaming it.
 * The holder does all its work through paths in its claim, so one that only stalled can finish
 * nothing afterwards, and the new holder gets whatever was left undone. Lock libraries lack this,
 * and so must wait much longer before they take over.
 */
export class WriterLock {
  private readonly heartbeat = setInterval(() => {
    const now = new Date();
    utimes(this.claim, now, now).catch(() => undefined);
  }, HEARTBEAT).unref();

  private constructor(readonly claim: string) {}

  static async take(folder: string): Promise<WriterLock> {
    const claim = join(folder, randomUUID());
    const isSilent = silenceWatch();
    const deadline = performance.now() + PATIENCE;
    while (performance.now() < deadline) {
      const others = await claimsIn(folder);
      if (!others.length && (await claimAlone(claim))) return new WriterLock(claim);
      for (const other of others)
        if ((await isSilent(other)) && (await takeOver(other, claim))) return new WriterLock(claim);
      await sleep(1 + Math.random() * 5);
    }
    throw new Error(
      `${folder}: another writer has held this lock for ${PATIENCE / 1000} seconds. Check that server and its disk.`,
    );
  }

  /** Synchronous, so that nothing can come between the answer and what depends on it. */
  isHeld(): boolean {
    return existsSync(this.claim);
  }

  /** A claim that still has work in it stays, for the next writer to take over. */
  async release(): Promise<void> {
    clearInterval(this.heartbeat);
    await rmdir(this.claim).catch(() => undefined);
    await rmdir(dirname(this.claim)).catch(() => undefined);
  }
}

export async function claimsIn(folder: string): Promise<string[]> {
  const found = await readdir(folder, { withFileTypes: true }).catch(ignoring('ENOENT'));
  return (found ?? []).filter((each) => each.isDirectory()).map(({ name }) => join(folder, name));
}

/** Of two writers that claim at once, at least one sees the other and withdraws. */
async function claimAlone(claim: string): Promise<boolean> {
  const folder = dirname(claim);
  try {
    await makeSharedFolder(folder).catch(ignoring('EEXIST'));
    await makeSharedFolder(claim);
  } catch (error) {
    // The last holder has just removed the lock's folder.
    if (codeOf(error) === 'ENOENT' && existsSync(dirname(folder))) return false;
    throw error;
  }
  if ((await claimsIn(folder)).every((each) => each === claim)) return true;
  await rmdir(claim).catch(ignoring('ENOENT'));
  return false;
}

/** Whoever may write to the parent must be able to take over, even from root. */
async function makeSharedFolder(path: string): Promise<void> {
  const { mode, uid, gid } = await stat(dirname(path));
  await mkdir(path);
  // Root must not follow a link that was put in its place. Windows cannot open a folder.
  const folder = await open(path, constants.O_DIRECTORY | constants.O_NOFOLLOW).catch(() => null);
  await Promise.allSettled([folder?.chmod(mode | 0o700), folder?.chown(uid, gid)]);
  await folder?.close();
}

/** Only a holder puts files in its claim. An empty claim may be a loser's, so it gives no right. */
async function takeOver(silent: string, claim: string): Promise<boolean> {
  try {
    await rmdir(silent);
    return false;
  } catch (error) {
    ignoring('ENOENT', 'ENOTEMPTY', 'EEXIST')(error);
    return (await rename(silent, claim).then(() => true, ignoring('ENOENT'))) ?? false;
  }
}

/** Silence is timed here, and not from a claim's date, because the writers' clocks may differ. */
function silenceWatch(): (claim: string) => Promise<boolean> {
  const seen = new Map<string, { beat: number | undefined; at: number }>();
  return async (claim) => {
    const now = performance.now();
    const beat = (await stat(claim).catch(ignoring('ENOENT')))?.mtimeMs;
    const last = seen.get(claim);
    if (last && last.beat === beat) return now - last.at > SILENCE;
    seen.set(claim, { beat, at: performance.now() });
    return false;
  };
}
