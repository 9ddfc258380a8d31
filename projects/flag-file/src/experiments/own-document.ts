import { Fields, isObject, isWrapper } from 'ngx-flagline/internal/core';
import { writtenAt } from '../definitions/written';
import { FlagFile } from '../opening/flag-file';

/** The file as if its section were the whole of it, so that its flags have a layout. */
export function ownDocument(file: FlagFile): FlagFile {
  return file.section.length ? { ...file, data: writtenAt(file, file.section), section: [] } : file;
}

/** The file's `experiments` as written. In a simple map, that is a flag or a group. */
export function writtenExperiments(file: FlagFile): Fields | undefined {
  const { format, data } = ownDocument(file);
  if (format !== 'native' || !isObject(data) || !isObject(data['experiments'])) return undefined;
  return isWrapper(data, 'flags') || isWrapper(data, 'environments')
    ? data['experiments']
    : undefined;
}

export function writtenExperiment(file: FlagFile, key: string): unknown {
  const entries = writtenExperiments(file) ?? {};
  return Object.hasOwn(entries, key) ? entries[key] : undefined;
}
