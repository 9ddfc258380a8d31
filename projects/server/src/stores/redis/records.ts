import { NamedFormat } from 'ngx-flagline/internal/flag-file';
import { entryFromJson, entryToJson, FULL_PAGE_BYTES } from '../entry-json';
import { AuditEntry, AuditQuery, FlagChange, revisionOf } from '../store';
import { RedisAddress } from './address';
import { Connection } from './connection';
import { AUDIT, AUDIT_OF_FLAG, CHECK, WRITE } from './scripts';

const VERSION = 1;
const DEFAULT_PREFIX = 'flagline';
const LARGEST_TRANSFER = 10 * 2 ** 20;
const LOST_MARK_SECONDS = 10;

export interface RedisFile {
  readonly contents: string;
  readonly format: NamedFormat;
}

export interface StoredRedisFile extends RedisFile {
  readonly revision: string;
}

/** The stored format: one flag file and its audit log, under one prefix. */
export class Records {
  readonly name: string;
  readonly channel: string;
  private readonly keys: Readonly<Record<'flags' | 'audit' | 'index' | 'lost', string>>;
  private readonly redis: Connection;
  private last?: StoredRedisFile;

  constructor(address: RedisAddress, prefix = DEFAULT_PREFIX) {
    this.name = prefix === DEFAULT_PREFIX ? address.name : `${address.name} (${prefix})`;
    this.channel = `${prefix}:changes`;
    this.keys = {
      flags: `${prefix}:flags`,
      audit: `${prefix}:audit`,
      index: `${prefix}:audit-index`,
      lost: `${prefix}:lost`,
    };
    this.redis = new Connection(address);
  }

  /** Undefined if Redis holds none. The contents travel only when they have changed. */
  async read(): Promise<StoredRedisFile | undefined> {
    const head = ['HMGET', this.keys.flags, 'version', 'revision', 'format'];
    let [version, revision, format, contents] = await this.redis.send<string[]>(head);
    if (version === null) return undefined;
    checkVersion(Number(version));
    if (this.last && revision === this.last.revision && format === this.last.format)
      return this.last;
    [version, revision, format, contents] = await this.redis.send<string[]>(
      [...head, 'contents'],
      LARGEST_TRANSFER,
    );
    if (version === null) return undefined;
    checkVersion(Number(version));
    return (this.last = { revision, contents, format: format as RedisFile['format'] });
  }

  /** False, with nothing done, unless Redis holds the `expected` revision (undefined for no file). */
  async write(
    expected: string | undefined,
    { contents, format }: RedisFile,
    changes: readonly FlagChange[],
  ): Promise<boolean> {
    const { flags, audit, index, lost } = this.keys;
    const command = [
      ...['EVAL', WRITE, '4', flags, audit, index, lost, this.channel, expected ?? ''],
      ...[String(VERSION), revisionOf(contents), format, contents],
      ...changes.flatMap((change) => [
        indexPrefix(change.key),
        entryToJson({ version: VERSION, ...change }),
      ]),
    ];
    const size = command.reduce((sum, part) => sum + part.length, 0);
    return (await this.redis.send<number>(command, size)) === 1;
  }

  /** Rejects if Redis would refuse a write. */
  async check(): Promise<void> {
    const { flags, audit, index, lost } = this.keys;
    await this.redis.send(['EVAL', CHECK, '4', flags, audit, index, lost]);
  }

  async audit({ before, limit, key }: AuditQuery): Promise<AuditEntry[]> {
    const { audit, index } = this.keys;
    const below = String(Math.min(before, Number.MAX_SAFE_INTEGER)).padStart(16, '0');
    const page = [String(limit), String(FULL_PAGE_BYTES), below];
    const entries = await this.redis.send<string[]>(
      key === undefined
        ? ['EVAL', AUDIT, '1', audit, ...page]
        : ['EVAL', AUDIT_OF_FLAG, '2', audit, index, ...page, indexPrefix(key)],
    );
    return entries.map((json) => {
      const { version, ...entry } = entryFromJson(json);
      checkVersion(version);
      return entry as unknown as AuditEntry;
    });
  }

  /** Tells instances that start now that this Redis is not new, but has lost its flags. */
  async markLost(): Promise<void> {
    await this.redis.send(['SET', this.keys.lost, '1', 'EX', String(LOST_MARK_SECONDS)]);
  }

  async isMarkedLost(): Promise<boolean> {
    return (await this.redis.send<number>(['EXISTS', this.keys.lost])) === 1;
  }

  close(): void {
    this.redis.close();
  }
}

/** In quotes, no key is the start of another. */
function indexPrefix(key: string): string {
  return JSON.stringify(key);
}

function checkVersion(version: unknown): void {
  if (version !== VERSION) {
    throw new Error(
      `the stored data has the unknown version ${version}. Update ngx-flagline, or use another prefix.`,
    );
  }
}
