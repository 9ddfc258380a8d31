import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { FlagContext } from 'ngx-flagline/core';

export function userId({ user }: FlagContext): string | undefined {
  return user?.id == null ? undefined : String(user.id);
}

export function userGroups({ user }: FlagContext): string[] {
  return Array.isArray(user?.groups) ? user.groups.map(String) : [];
}

/** Where Microsoft places an id, from 0 to 100 inclusive. All users with no id share one place. */
export function percentile(id: string | undefined, hint: string): number {
  const { buffer, byteOffset } = sha256(utf8ToBytes(`${id ?? ''}\n${hint}`));
  return (new DataView(buffer, byteOffset).getUint32(0, true) / 0xffffffff) * 100;
}

export function isInRollout(id: string | undefined, hint: string, percentage: number): boolean {
  return percentage >= 100 || (percentage > 0 && percentile(id, hint) < percentage);
}
