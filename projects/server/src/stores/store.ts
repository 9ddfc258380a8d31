import { hash } from 'node:crypto';
import { StoredFormat } from './stored-format';

/** Where a server's flag file lives. Only `load` is required to serve flags. */
export interface FlagStore {
  /** How messages name it. It must hold no password. */
  readonly name: string;
  /** The file as it is now. Rejects if the store cannot be reached, or holds no file. */
  load(): Promise<StoredFile>;
  /** Calls `onChange` whenever `load` may give something else, an error included. */
  watch(onChange: () => void): void;
  close(): Promise<void>;
  /** Absent in a read-only store. */
  readonly writer?: StoreWriter;
  /** Takes a notice of a change from outside. False if its signature is wrong. */
  webhook?(body: Uint8Array, headers: Headers): boolean;
}

export interface StoredFile extends StoredFormat {
  readonly contents: Uint8Array | string;
  /** The dotted path of the flags inside a larger file, which is then read-only. */
  readonly section?: string;
}

export interface StoreWriter {
  /**
   * Stores the text and adds the changes to the audit log, both or neither, and durably. Gives false,
   * and does nothing, unless the stored contents still have the `expected` revision.
   */
  write(expected: string, text: string, changes: readonly FlagChange[]): Promise<boolean>;
  /** Logs changes that were made from outside. Only for a store that can be edited that way. */
  record?(changes: readonly FlagChange[]): Promise<void>;
  /**
   * Like `record`, for a log that several servers share. Logs what the file of this `revision` has
   * and the log lacks, ahead of any later write. True if the log then ends with that revision.
   */
  ɵrecordEdit?(revision: string, earlier: Promise<LoggedFile>): Promise<boolean>;
  /** Newest first. A page of two entries or more may end early once it is over 8 MB. */
  audit(query: AuditQuery): Promise<AuditEntry[]>;
  /** Rejects, with the cause and the remedy, if a write would fail now. It changes no stored data. */
  check?(): Promise<void>;
}

/** The `who` of a change that no server wrote. */
export const FILE_EDIT = 'file edit';

/** An earlier file, whose changes are all in the audit log. */
export interface LoggedFile {
  readonly revision: string;
  /** What has changed since, apart from these entries, which are oldest first. */
  changesBeyond(entries: readonly FlagChange[]): FlagChange[];
}

export interface FlagChange {
  /** A token's name, or what made an outside edit. */
  readonly who: string;
  /** ISO 8601. */
  readonly when: string;
  readonly key: string;
  /** Only for a file that has one map of flags per environment. */
  readonly environment?: string;
  /** The definition as written. Absent for a new flag. */
  readonly before?: unknown;
  /** Absent for a removed flag. */
  readonly after?: unknown;
  /** Why, in the words of whoever made the change. */
  readonly reason?: string;
}

export interface AuditEntry extends FlagChange {
  /** Rises with each entry. */
  readonly id: number;
}

export interface AuditQuery {
  /** Only entries with a lower id. */
  readonly before: number;
  readonly limit: number;
  readonly key?: string;
}

/** Equal contents have equal revisions, on every instance. */
export function revisionOf(contents: Uint8Array | string): string {
  return hash('sha1', contents);
}
