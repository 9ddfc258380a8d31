import { isObject, quote } from 'ngx-flagline/internal/core';
import {
  archivedKeys,
  archiveFlag,
  assessEdit,
  Assessment,
  confineSwitch,
  Edit,
  editFlag,
  flagSummaries,
  layoutOf,
  layoutsOf,
  patchFlag,
  whyReadOnly,
} from 'ngx-flagline/internal/flag-file';
import { checkEnvironment } from '../environment-name';
import { inEveryEnvironment, LoadedFile } from '../load-file';
import { checkKey, EditOptions, Outcome, refuseUnknown, Request } from './request';
import { standingNote, unreachedNotes } from './switch-notes';

/** A file stands where a server with no `--env` would. */
const MAIN = 'production';

/** An edit that has passed every check, and has yet to be saved. */
export interface FileEdit {
  readonly edit: Edit;
  readonly outcome: Outcome;
}

/** What the admin API's PUT of a new flag, or its PATCH of `enabled`, would do to this file. */
export function requestedEdit(file: LoadedFile, request: Request, { env }: EditOptions): FileEdit {
  const { key } = request;
  const environment = env === undefined ? MAIN : checkEnvironment(env, [file]);
  refuseReadOnly(file, whyReadOnly(file, environment));
  const layout = layoutOf(file, environment)!;
  const place = layout.environment ? `${file.path}, in ${layout.environment},` : file.path;
  checkKey(request, [...layout.flags.keys()], place);
  if (request.action === 'add') {
    const edit = editFlag(file, environment, key, request.definition);
    return { edit, outcome: outcomeOf(edit, validated(edit, environment)) };
  }

  const { enabled } = request;
  const target = { environment, isAlone: env !== undefined && layout.environment === undefined };
  const patched = patchFlag(layout.flags.get(key)!.definition, { enabled }, target);
  const edit = editFlag(file, environment, key, patched);
  const assessment = validated(edit, environment);
  if (env !== undefined) confineSwitch(assessment.effects, environment, MAIN);
  const outcome = outcomeOf(edit, assessment);
  const summaryOf = flagSummaries(file, file.read(environment), environment, Date.now());
  const notes = [
    ...(outcome.changes.length ? [] : [standingNote(key, environment, summaryOf(key).summary)]),
    ...(env === undefined ? unreachedNotes(key, patched, enabled) : []),
  ];
  return { edit, outcome: { ...outcome, notes } };
}

export function archivingEdit(file: LoadedFile, key: string): FileEdit {
  const isEditable = file.format === 'native' && file.syntax === 'json' && !file.section.length;
  // An environment that is a list of keys cannot take a definition, but it can lose a key.
  if (!isEditable || !isObject(file.data)) refuseReadOnly(file, whyReadOnly(file, MAIN));
  const keys = writtenKeys(file);
  if (!keys.includes(key) && !archivedKeys(file).has(key)) refuseUnknown(key, keys, file.path);
  const edit = archiveFlag(file, key);
  const isWrapped = layoutsOf(file)[0]?.root.length === 0;
  const notes = [
    ...(isWrapped ? ['The other flags are now under "flags", so that "archived" is no flag.'] : []),
    `${quote(key)} is ${edit.after === file ? 'already ' : ''}listed in "archived", and cannot be defined again.`,
  ];
  return { edit, outcome: { ...outcomeOf(edit, validated(edit, MAIN)), notes } };
}

/** Those of every environment, broken ones too, and no group's. */
function writtenKeys(file: LoadedFile): string[] {
  const listed = [...inEveryEnvironment(file)].flatMap(([name, flags]) =>
    layoutOf(file, name) ? [] : flags.keys,
  );
  return [...listed, ...layoutsOf(file).flatMap(({ flags }) => [...flags.keys()])];
}

function refuseReadOnly({ path }: LoadedFile, why: string | undefined): void {
  if (why) throw new Error(`${path} cannot be changed: ${why}`);
}

function validated(edit: Edit, environment: string): Assessment {
  const assessment = assessEdit(edit, [MAIN, environment], Date.now());
  assessment.validate();
  return assessment;
}

function outcomeOf({ before, after }: Edit, assessment: Assessment): Outcome {
  return {
    isEdited: after !== before,
    changes: assessment.changes(),
    warnings: assessment.warnings(),
    notes: [],
  };
}
