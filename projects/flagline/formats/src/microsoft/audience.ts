import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { attributeAt, FlagContext, userGroups as normalGroups } from 'ngx-flagline/internal/core';

export function hasUser(context: FlagContext): boolean {
  return !!attributeAt(context, ['user']);
}

export function userId(context: FlagContext): string | undefined {
  return attributeAt(context, ['user', 'id'])?.toString();
}

export function visitorId(context: FlagContext): string | undefined {
  return attributeAt(context, ['visitorId'])?.toString();
}

export function userGroups(context: FlagContext): string[] {
  return normalGroups(context).map(String);
}

/** Where Microsoft places an id, from 0 to 100 inclusive. All users with no id share one place. */
export function percentile(id: string | undefined, hint: string): number {
  const { buffer, byteOffset } = sha256(utf8ToBytes(`${id ?? ''}\n${hint}`));
  return (new DataView(buffer, byteOffset).getUint32(0, true) / 0xffffffff) * 100;
}

export function isInRollout(id: string | undefined, hint: string, percentage: number): boolean {
  return percentage >= 100 || (percentage > 0 && percentile(id, hint) < percentage);
}
