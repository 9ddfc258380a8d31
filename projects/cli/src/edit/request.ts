import { nearest, quote } from 'ngx-flagline/internal/core';
import { Change, Warning } from 'ngx-flagline/internal/flag-file';
import { FileOptions } from '../options';

export interface EditOptions extends FileOptions {
  readonly env?: string;
  readonly dryRun?: boolean;
  /** For a server's history. */
  readonly reason?: string;
  /** The declaration that follows a file. */
  readonly types?: string;
}

/** What `add`, `enable` and `disable` ask of a file or a server. */
export type Request =
  | { readonly action: 'add'; readonly key: string; readonly definition: unknown }
  | { readonly action: 'switch'; readonly key: string; readonly enabled: boolean };

export interface Outcome {
  /** False if the flags already were as asked. */
  readonly isEdited: boolean;
  readonly changes: readonly Change[];
  /** How many a server left out. */
  readonly moreChanges?: number;
  readonly warnings: readonly Warning[];
  /** What else the user should know, in sentences. */
  readonly notes: readonly string[];
}

/** Refuses to add a flag that is there, or to switch one that is not. */
export function checkKey({ action, key }: Request, keys: readonly string[], place: string): void {
  if (action === 'switch' && !keys.includes(key)) refuseUnknown(key, keys, place);
  if (action === 'add' && keys.includes(key))
    throw new Error(`${place} already has a flag ${quote(key)}. Use another key.`);
}

export function refuseUnknown(key: string, keys: readonly string[], place: string): never {
  const members = keys.filter((each) => each.startsWith(`${key}.`));
  const meant = members[0] ?? nearest(key, keys);
  const cause = members.length ? `${quote(key)} only as a group` : `no flag ${quote(key)}`;
  throw new Error(
    `${place} has ${cause}. ${meant ? `Did you mean ${quote(meant)}?` : 'Check the key.'}`,
  );
}
