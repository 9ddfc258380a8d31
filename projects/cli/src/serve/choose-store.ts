import { fileStore, FlagStore } from 'ngx-flagline/server';
import { loadFile } from '../load-file';
import { FileOptions } from '../options';

export interface StoreChoice extends FileOptions {
  readonly env: string;
  readonly audit?: string;
}

export async function chooseStore(
  file: string | undefined,
  options: StoreChoice,
): Promise<FlagStore> {
  if (file === undefined) throw new Error('Name the flag file to serve.');
  // A mistake in the path or the file is better found now than at the first request.
  (await loadFile(file, options)).read(options.env);
  return fileStore(file, options);
}
