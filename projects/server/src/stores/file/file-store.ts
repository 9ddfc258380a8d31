import { NamedFormat, placeOf, readCommitted, readLimited } from 'ngx-flagline/internal/flag-file';
import { stat } from 'node:fs/promises';
import { FlagStore } from '../store';
import { storedFormat } from '../stored-format';
import { FileWriter } from './file-writer';

// Polling sees what change events miss: an editor's rename, a swapped link, a network disk.
const POLL_INTERVAL = 200;
const MAX_READS = 3;

export interface FileStoreOptions {
  /** The audit log's path. Default: the file's path and `.audit.jsonl`. */
  readonly audit?: string;
  /** Instead of detecting it. */
  readonly format?: NamedFormat;
  /** The dotted path of the flags inside a larger file, which is then read-only. */
  readonly section?: string;
}

/** Flags in a file on this machine. Any number of processes may read and write it. */
export function fileStore(
  path: string,
  { audit = `${path}.audit.jsonl`, format, section }: FileStoreOptions = {},
): FlagStore {
  const writer = new FileWriter(path, audit);
  const timers: NodeJS.Timeout[] = [];
  let loadedStamp: string | undefined;
  const stamp = (): Promise<string> =>
    stat(path).then(
      ({ ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
      () => 'missing',
    );
  const read = (): Promise<Buffer> =>
    placeOf(path, audit).then(readCommitted, () => readLimited(path));

  return {
    name: path,
    writer,
    async load() {
      await writer.noteStart();
      for (let reads = 1; ; reads++) {
        const before = (loadedStamp = await stamp());
        const contents = await read();
        // A file that changed during the read may have given a mix of two texts.
        if (reads === MAX_READS || (await stamp()) === before)
          return { contents, ...storedFormat(format), section };
      }
    },
    watch(onChange) {
      timers.push(
        setInterval(
          async () => (await stamp()) === loadedStamp || onChange(),
          POLL_INTERVAL,
        ).unref(),
      );
    },
    close() {
      timers.forEach(clearInterval);
      return writer.idle();
    },
  };
}
