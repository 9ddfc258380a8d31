import { ignoring, syncFolder } from 'ngx-flagline/internal/flag-file';
import { constants } from 'node:fs';
import { FileHandle, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { entryFromJson, entryToJson, FULL_PAGE_BYTES } from '../entry-json';
import { AuditEntry, AuditQuery, FlagChange } from '../store';
import { blocksBefore, eachLine, Lines } from './log-lines';

const VERSION = 1;
const UNUSUAL_LINE = new RegExp(`(^|\\n)(?!\\{"version":${VERSION},|$)`);
/** The search for an id ends when it is this near, in bytes. */
const NEAR = 1 << 16;

export interface LoggedEntry {
  readonly entry: AuditEntry;
  /** Of the flag file after the change. Release 0.1 did not store it. */
  readonly revision?: string;
  readonly line: Lines;
}

/** Lines and their place in the log. To add them twice is the same as to add them once. */
export interface Addition {
  readonly offset: number;
  readonly lastId: number;
  readonly lines: string;
}

/** An open file with one versioned JSON entry on each line. It is read from the end. */
export class AuditLog {
  private constructor(
    private readonly path: string,
    private readonly file: FileHandle,
  ) {}

  /** Gives undefined if there is no log. It needs no lock. */
  static async reading<T>(
    path: string,
    work: (log: AuditLog) => Promise<T>,
  ): Promise<T | undefined> {
    const file = await open(path).catch(ignoring('ENOENT'));
    return file && work(new AuditLog(path, file)).finally(() => file.close());
  }

  static async writing<T>(path: string, work: (log: AuditLog) => Promise<T>): Promise<T> {
    const file = await open(path, constants.O_RDWR | constants.O_CREAT, 0o600);
    return work(new AuditLog(path, file)).finally(() => file.close());
  }

  /** The entries before the offset `end`, newest first. Lines that lack `text` may be left out. */
  async *entries(end?: number, text?: Buffer): AsyncGenerator<LoggedEntry> {
    for await (const block of blocksBefore(this.file, end ?? (await this.size()))) {
      if (text && surelyLacks(block, text)) continue;
      for (const line of eachLine(block)) {
        if (text && surelyLacks(line, text)) continue;
        const logged = this.parse(line);
        if (logged) yield logged;
      }
    }
  }

  async last(end?: number): Promise<LoggedEntry | undefined> {
    return (await this.entries(end).next()).value;
  }

  async page({ before, limit, key }: AuditQuery): Promise<AuditEntry[]> {
    const page: AuditEntry[] = [];
    const text = key === undefined ? undefined : Buffer.from(`"key":${JSON.stringify(key)}`);
    let size = 0;
    for await (const { entry, line } of this.entries(await this.offsetPast(before), text)) {
      if (entry.id >= before || (key ?? entry.key) !== entry.key) continue;
      page.push(entry);
      size += line.bytes.length;
      if (page.length >= limit || (page.length > 1 && size > FULL_PAGE_BYTES)) break;
    }
    return page;
  }

  /** The next entries. They cover a last line that a crash left unfinished. */
  async additionOf(changes: readonly FlagChange[], revision?: string): Promise<Addition> {
    const size = await this.size();
    const offset = await this.endOfLines(size);
    const lastId = (await this.last(offset))?.entry.id ?? 0;
    const lines = changes
      .map((change, index) => ({ version: VERSION, id: lastId + 1 + index, ...change, revision }))
      .map(entryToJson)
      .join('\n');
    const cover = ' '.repeat(Math.max(size - offset - Buffer.byteLength(lines), 0));
    return { offset, lastId, lines: lines && `${lines}${cover}\n` };
  }

  /** False if the log has been rotated or restored since the addition was made for it. */
  async awaits({ offset, lastId, lines }: Addition): Promise<boolean> {
    const added = (await this.size()) - offset;
    if (added < 0 || added > Buffer.byteLength(lines)) return false;
    return ((await this.last(offset))?.entry.id ?? 0) === lastId;
  }

  async add({ offset, lines }: Addition): Promise<void> {
    const bytes = Buffer.from(lines);
    for (let done = 0; done < bytes.length;)
      done += (await this.file.write(bytes, done, bytes.length - done, offset + done)).bytesWritten;
    await this.file.sync();
    if (!offset) await syncFolder(dirname(this.path));
  }

  async cutAt(offset: number): Promise<void> {
    await this.file.truncate(offset);
    await this.file.sync();
  }

  private async size(): Promise<number> {
    return (await this.file.stat()).size;
  }

  private async endOfLines(size: number): Promise<number> {
    for await (const { start, bytes } of blocksBefore(this.file, size)) return start + bytes.length;
    return 0;
  }

  /** An offset a little past the last entry with a lower id. Ids rise, so halving finds it. */
  private async offsetPast(id: number): Promise<number> {
    let [low, high] = [0, await this.size()];
    while (id !== Infinity && high - low > NEAR) {
      const middle = Math.floor((low + high) / 2);
      const found = await this.last(middle);
      if (found && found.entry.id >= id) high = found.line.start;
      else low = middle;
    }
    return high;
  }

  /** A damaged line stays in the file, and is passed over. */
  private parse(line: Lines): LoggedEntry | undefined {
    const { version = VERSION, revision, ...entry } = fieldsOf(line);
    if (version !== VERSION) {
      throw new Error(
        `${this.path}: an entry has the unknown version ${version}. Update ngx-flagline, or move the log away.`,
      );
    }
    if (typeof entry['id'] !== 'number' || typeof entry['key'] !== 'string') return undefined;
    return { entry, revision, line } as unknown as LoggedEntry;
  }
}

/** Only a line in the form that this release writes can be judged without parsing it. */
function surelyLacks({ bytes }: Lines, text: Buffer): boolean {
  return !bytes.includes(text) && !UNUSUAL_LINE.test(bytes.toString('latin1'));
}

function fieldsOf({ bytes }: Lines): Record<string, unknown> {
  try {
    return entryFromJson(bytes.toString());
  } catch {
    return {};
  }
}
