import { syncFolder } from 'ngx-flagline/internal/flag-file';
import { createReadStream } from 'node:fs';
import { open, truncate } from 'node:fs/promises';
import { dirname } from 'node:path';
import { AuditEntry, AuditQuery, FlagChange } from '../store';

const VERSION = 1;
const NEWLINE = 10;

/** Where an entry is in the file. Entries stay on disk, and are read a page at a time. */
interface Place {
  readonly id: number;
  readonly key: string;
  readonly start: number;
  readonly length: number;
}

/** An append-only file with one versioned JSON entry on each line. Calls must not overlap. */
export class AuditLog {
  private readonly places: Place[] = [];
  private size = 0;

  private constructor(private readonly path: string) {}

  /** Indexes the log, and cuts off a last line that a crash left unfinished. */
  static async open(path: string): Promise<AuditLog> {
    const log = new AuditLog(path);
    let rest = Buffer.alloc(0);
    try {
      for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
        rest = Buffer.concat([rest, chunk]);
        for (let end; (end = rest.indexOf(NEWLINE) + 1); rest = rest.subarray(end))
          log.index(rest.subarray(0, end));
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }
    if (rest.length) await truncate(path, log.size);
    return log;
  }

  get nextId(): number {
    return (this.places.at(-1)?.id ?? 0) + 1;
  }

  async append(changes: readonly FlagChange[]): Promise<void> {
    const lines = changes.map((change, index) =>
      Buffer.from(`${JSON.stringify({ version: VERSION, id: this.nextId + index, ...change })}\n`),
    );
    const file = await open(this.path, 'a', 0o600);
    try {
      const { size } = await file.stat();
      // Someone has rotated the log, so the earlier places are gone.
      if (size < this.size) this.places.length = 0;
      this.size = size;
      await file.appendFile(Buffer.concat(lines));
      await file.sync();
    } catch (error) {
      await file.truncate(this.size);
      throw error;
    } finally {
      await file.close();
    }
    if (!this.size) await syncFolder(dirname(this.path));
    lines.forEach((line) => this.index(line));
  }

  /** Takes back the entries from `id` on, whose write never reached the flag file. */
  async dropFrom(id: number): Promise<void> {
    const first = this.places.findIndex((place) => place.id >= id);
    if (first < 0) return;
    const file = await open(this.path, 'r+');
    try {
      await file.truncate(this.places[first].start);
      await file.sync();
    } finally {
      await file.close();
    }
    this.size = this.places.splice(first)[0].start;
  }

  async read({ before, limit, key }: AuditQuery): Promise<AuditEntry[]> {
    const page = this.places
      .filter((place) => place.id < before && (key ?? place.key) === place.key)
      .slice(-limit)
      .reverse();
    if (!page.length) return [];
    const file = await open(this.path);
    const readEntry = async ({ start, length }: Place): Promise<AuditEntry> => {
      const { buffer } = await file.read(Buffer.alloc(length), 0, length, start);
      const { version: _, ...entry } = JSON.parse(buffer.toString());
      return entry;
    };
    return Promise.all(page.map(readEntry)).finally(() => file.close());
  }

  private index(line: Buffer): void {
    const { version = VERSION, id, key } = parseLine(line);
    if (version !== VERSION) {
      throw new Error(
        `${this.path}: an entry has the unknown version ${version}. Update ngx-flagline, or move the log away.`,
      );
    }
    if (typeof id === 'number' && typeof key === 'string')
      this.places.push({ id, key, start: this.size, length: line.length });
    this.size += line.length;
  }
}

/** A damaged line stays in the file, and is passed over. */
function parseLine(line: Buffer): Record<string, unknown> {
  try {
    return { ...JSON.parse(line.toString()) };
  } catch {
    return {};
  }
}
