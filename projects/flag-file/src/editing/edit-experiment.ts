import { Fields, isObject, quote } from 'ngx-flagline/internal/core';
import { isDeepStrictEqual } from 'node:util';
import { experimentProblems } from '../experiments/experiments-of';
import { writtenExperiment } from '../experiments/own-document';
import { JsonNode } from '../locating/json-node';
import { FlagFile } from '../opening/flag-file';
import { EXPERIMENTS } from './differences';
import { Edit, editTo } from './edit-file';
import { EditRefusal } from './edit-refusal';
import { withVersion, wrapInFlags } from './full-form';
import { setInJson } from './json-edit';
import { layoutsOf } from './layout';

/** Stores a flag's entry in `experiments`, or removes it for undefined. The file must not be read-only. */
export function editExperiment(file: FlagFile, key: string, entry: unknown): Edit {
  const path = ['experiments', key];
  const text = setInJson(
    JsonNode.of(entry === undefined ? file.text : withRoom(file)),
    path,
    entry,
  );
  const edit = editTo(file, text, { path, value: entry, keys: [key] });
  const isAsMeant =
    edit.differences.every((each) => each.key === EXPERIMENTS) &&
    isDeepStrictEqual(writtenExperiment(edit.after, key), entry);
  if (!isAsMeant) {
    throw new EditRefusal(
      'conflicts',
      `Nothing was changed, because the experiment ${quote(key)} does not fit the file's layout. Check the file, and edit it by hand.`,
    );
  }
  const problems = experimentProblems(edit.after)
    .filter(({ severity, path }) => severity === 'error' && path[1] === key)
    .map((problem) => ({ ...problem, path: problem.path.slice(path.length) }));
  if (!problems.length) return edit;
  const message = `Nothing was changed, because of: ${problems[0].message}`;
  throw new EditRefusal('invalid', message, problems);
}

/** The text in a form where every reader passes over `experiments`. */
function withRoom(file: FlagFile): string {
  const isBareMap = layoutsOf(file)[0]?.root.length === 0;
  const { experiments = {} } = file.data as Fields;
  const [misplaced] = isBareMap ? experimentProblems(file) : [];
  if (misplaced)
    throw new EditRefusal('conflicts', `Nothing was changed, because of: ${misplaced.message}`);
  if (!isBareMap && !isObject(experiments)) {
    throw new EditRefusal(
      'conflicts',
      'Nothing was changed, because "experiments" is not an object. Write it as {}.',
    );
  }
  return withVersion(isBareMap ? wrapInFlags(file.text, 'experiments') : file.text);
}
