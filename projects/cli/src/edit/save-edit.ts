import { FlagError } from 'ngx-flagline/internal/core';
import { rewriteFile } from 'ngx-flagline/internal/flag-file';
import { encodeLike } from '../encoding';
import { LoadedFile, openFile, readBytes, refuseFile } from '../load-file';
import { FileEdit } from './file-edits';
import { followWithTypes } from './follow-types';
import { EditOptions, Outcome } from './request';

/** Makes an edit on the file as it is now, saves it in the same encoding, and has the types follow. */
export async function saveEdit(
  path: string,
  options: EditOptions,
  make: (file: LoadedFile) => FileEdit,
): Promise<Outcome> {
  const change = (bytes: Buffer): FileEdit & { contents: Buffer } => {
    const file = openFile(path, bytes, options);
    // A file that cannot be read must not be edited.
    file.read();
    const made = make(file);
    try {
      return { ...made, contents: encodeLike(bytes, file.text, made.edit.after.text) };
    } catch (error) {
      throw new Error(`${path}: nothing was changed, because ${(error as Error).message}.`);
    }
  };
  if (options.dryRun) return change(await readBytes(path)).outcome;

  const { edit, outcome } = await rewriteFile(path, change).catch((error) => explain(path, error));
  const typeNotes = await followWithTypes(path, edit, options.types);
  return { ...outcome, notes: [...outcome.notes, ...typeNotes] };
}

function explain(path: string, error: NodeJS.ErrnoException): never {
  const { syscall, code } = error;
  if (error instanceof FlagError || code === 'ENOENT' || code === 'EISDIR') refuseFile(path, error);
  if (!syscall) throw error;
  throw new Error(
    `${path}: it cannot be written (${code}). Check the disk, and the permissions of the file and its folder.`,
  );
}
