import { Fields, isObject, Path, quote } from 'ngx-flagline/internal/core';
import { archivedKeys, writtenAt } from '../definitions/written';
import { JsonNode } from '../locating/json-node';
import { FlagFile } from '../opening/flag-file';
import { EXPERIMENTS } from './differences';
import { Edit, editTo } from './edit-file';
import { EditRefusal } from './edit-refusal';
import { requiredBy } from './excerpt';
import { withVersion, wrapInFlags } from './full-form';
import { setInJson } from './json-edit';
import { layoutsOf } from './layout';

const MOST_NAMED = 10;

type Setting = readonly [path: Path, value: unknown];

/**
 * Deletes a flag in every environment, with its experiment, and lists its key in `archived`. The file
 * must be a JSON object in Flagline's own format.
 */
export function archiveFlag(file: FlagFile, key: string): Edit {
  refuseDependants(file, key);
  const deleted = withSettings(file.text, [...deletions(file, key), ...delistings(file, key)]);
  const isBareMap = layoutsOf(file)[0]?.root.length === 0;
  // Without a version, a released reader would take `flags` for a group and `archived` for a flag.
  const versioned = withVersion(isBareMap ? wrapInFlags(deleted, 'archived') : deleted);
  const text = withSettings(versioned, records(isBareMap ? {} : (file.data as Fields), key));
  const edit = editTo(file, text, { path: ['archived'], value: undefined, keys: [key] });
  const isAsMeant =
    archivedKeys(edit.after).has(key) &&
    edit.differences.every((each) => each.key === key || each.key === EXPERIMENTS) &&
    layoutsOf(edit.after).every(({ flags }) => !flags.has(key));
  if (isAsMeant) return edit;
  throw new EditRefusal(
    'conflicts',
    `Nothing was changed, because archiving ${quote(key)} would change how the rest of the file is read, or leave a second copy. Check the file, and edit it by hand.`,
  );
}

/** Definitions are searched as written, since a flag that is broken today may be mended. */
function refuseDependants(file: FlagFile, key: string): void {
  const dependants = layoutsOf(file).flatMap(({ flags }) =>
    [...flags].flatMap(([other, { definition }]) =>
      other !== key && requiredBy(definition).includes(key) ? other : [],
    ),
  );
  if (!dependants.length) return;
  const named = [...new Set(dependants)].slice(0, MOST_NAMED).map(quote).join(', ');
  throw new EditRefusal(
    'conflicts',
    `Nothing was changed, because ${quote(key)} is required by ${named}. Take it out of "requires" first.`,
  );
}

/** A group goes with its last member. */
function deletions(file: FlagFile, key: string): Setting[] {
  return layoutsOf(file).flatMap(({ flags, root }): Setting[] => {
    let path = flags.get(key)?.path;
    if (!path) return [];
    const isAlone = (member: Path): boolean =>
      Object.keys(writtenAt(file, member.slice(0, -1)) as Fields).length === 1;
    while (path.length > root.length + 1 && isAlone(path)) path = path.slice(0, -1);
    return [[path, undefined]];
  });
}

/** An environment may be a list of the keys that are on. */
function delistings(file: FlagFile, key: string): Setting[] {
  const { environments } = file.data as Fields;
  const hasMaps = layoutsOf(file).every(({ environment }) => environment !== undefined);
  return Object.entries(hasMaps && isObject(environments) ? environments : {}).flatMap(
    ([name, keys]): Setting[] =>
      Array.isArray(keys) && keys.includes(key)
        ? [[['environments', name], keys.filter((each) => each !== key)]]
        : [],
  );
}

function records({ archived = [], experiments }: Fields, key: string): Setting[] {
  if (!Array.isArray(archived)) {
    throw new EditRefusal(
      'conflicts',
      'Nothing was changed, because "archived" is not a list. Write it as ["key"].',
    );
  }
  const settings: Setting[] = archived.includes(key) ? [] : [[['archived'], [...archived, key]]];
  if (isObject(experiments)) settings.push([['experiments', key], undefined]);
  return settings;
}

function withSettings(text: string, settings: readonly Setting[]): string {
  return settings.reduce((each, [path, value]) => setInJson(JsonNode.of(each), path, value), text);
}
