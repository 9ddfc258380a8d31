import {
  DUPLICATE,
  Fields,
  FlagError,
  isDefinition,
  isObject,
  Path,
  quote,
} from 'ngx-flagline/internal/core';
import { isDeepStrictEqual } from 'node:util';
import { archivedRemarks } from '../checking/archived';
import { archivedKeys } from '../definitions/written';
import { experimentsOf } from '../experiments/experiments-of';
import { writtenExperiment } from '../experiments/own-document';
import { FlagFile } from '../opening/flag-file';
import { Difference, differencesBetween } from './differences';
import { EditRefusal } from './edit-refusal';
import { usersOfSegments } from './excerpt';
import { setInJson } from './json-edit';
import { layoutOf, layoutsOf } from './layout';
import { keepSplitOrder } from './split-order';

/** A file's text with one thing set in it, which has yet to be assessed. */
export interface Edit {
  readonly before: FlagFile;
  /** `before` itself, if nothing changed. */
  readonly after: FlagFile;
  readonly path: Path;
  /** What now stands at `path`. */
  readonly value: unknown;
  /** The flags that it acts on directly. */
  readonly keys: readonly string[];
  readonly differences: readonly Difference[];
}

/** Stores a flag's definition, or removes the flag for undefined. The file must not be read-only. */
export function editFlag(
  file: FlagFile,
  environment: string,
  key: string,
  definition: unknown,
): Edit {
  const layout = layoutOf(file, environment)!;
  const { path = [...layout.root, key], definition: written } = layout.flags.get(key) ?? {};
  if (written === undefined && definition !== undefined) refuseArchived(file, key);
  const wouldBeGroup = layout.isSimple && isObject(definition) && !isDefinition(definition);
  const value = keepSplitOrder(
    written,
    wouldBeGroup ? { enabled: true, ...definition } : definition,
  );
  const edit = setValue(file, path, value, [key]);
  const stored = layoutOf(edit.after, environment)?.flags.get(key)?.definition;
  // Such as a key that is a group's name, or one that would change how the whole file is read.
  if (edit.differences.some((each) => each.key !== key) || !isDeepStrictEqual(stored, value)) {
    throw new EditRefusal(
      'conflicts',
      `Nothing was changed, because ${quote(key)} does not fit the file's layout. Use another key, or edit the file.`,
    );
  }
  // A key that was there twice may read as it did, and is mended all the same.
  const isMended = edit.after !== file && !edit.differences.length;
  const mending = { key, environment: layout.environment, before: written, after: value };
  const made = isMended ? { ...edit, differences: [mending] } : edit;
  return definition === undefined ? withoutExperiment(made, key) : made;
}

/** A flag's experiment goes with it, unless another environment's map still has a use for that. */
function withoutExperiment(deletion: Edit, key: string): Edit {
  const { before, after } = deletion;
  if (writtenExperiment(after, key) === undefined || experimentsOf(after).has(key)) return deletion;
  const isElsewhere = layoutsOf(after).some(({ flags }) => flags.has(key));
  if (isElsewhere && !experimentsOf(before).has(key)) return deletion;
  return editTo(before, setInJson(after.json(), ['experiments', key], undefined), deletion);
}

function refuseArchived(file: FlagFile, key: string): void {
  const [remark] = archivedRemarks(key, archivedKeys(file));
  if (!remark) return;
  const message = `${key}: ${remark.cause}`;
  throw new EditRefusal('invalid', `Nothing was changed, because of: ${message}`, [
    { severity: 'error', key, message, code: DUPLICATE, path: [] },
  ]);
}

/** The file's segments, or undefined if its layout cannot hold any. */
export function segmentsOf(file: FlagFile): Fields | undefined {
  if (layoutsOf(file)[0]?.isSimple !== false) return undefined;
  const { segments } = file.data as Fields;
  return isObject(segments) ? segments : {};
}

/** Stores a segment's expression, or removes the segment for undefined. */
export function editSegment(file: FlagFile, name: string, expression: unknown): Edit {
  const { segments = {} } = file.data as Fields;
  if (!segmentsOf(file) || !isObject(segments)) {
    throw new EditRefusal(
      'conflicts',
      'This file cannot hold segments. Write it as { "version": 1, "segments": { … }, "flags": { … } }.',
    );
  }
  return setValue(file, ['segments', name], expression, usersOfSegments(file, new Set([name])));
}

/** Gives a new environment its map, in a file that has one for each. Other files need nothing. */
export function addEnvironment(file: FlagFile, name: string): Edit {
  const path = ['environments', name];
  const hasMaps = layoutsOf(file)[0]?.environment !== undefined;
  return hasMaps && !file.environments.includes(name.toLowerCase())
    ? setValue(file, path, {}, [])
    : unchanged(file, path);
}

/** The edit that leaves a file as it is. */
export function unchanged(file: FlagFile, path: Path = []): Edit {
  return { before: file, after: file, path, value: undefined, keys: [], differences: [] };
}

function setValue(before: FlagFile, path: Path, value: unknown, keys: readonly string[]): Edit {
  return editTo(before, setInJson(before.json(), path, value), { path, value, keys });
}

/** The edit that gives a file this text. */
export function editTo(
  before: FlagFile,
  text: string,
  { path, value, keys }: Pick<Edit, 'path' | 'value' | 'keys'>,
): Edit {
  if (text === before.text) return { before, after: before, path, value, keys, differences: [] };
  try {
    const after = before.withText(text);
    return { before, after, path, value, keys, differences: differencesBetween(before, after) };
  } catch (error) {
    if (!(error instanceof FlagError)) throw error;
    const { message, code } = error;
    throw new EditRefusal('invalid', `Nothing was changed, because of: ${message}`, [
      { severity: 'error', message, code, path: [] },
    ]);
  }
}
