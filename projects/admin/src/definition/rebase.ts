import { Fields } from 'ngx-flagline/internal/core';
import { expand } from 'ngx-flagline/internal/definitions';
import { fieldsOf, isSame, unlessEmpty, withField } from './json';

/** `theirs`, with the fields that were changed between `base` and `mine`. */
export function rebase(base: unknown, mine: unknown, theirs: unknown): Fields {
  const mergeBlock: Merge = (...blocks) => mergeFields(blocks, (_, field) => field);
  const mergeBlocks: Merge = (...maps) =>
    mergeFields(maps, (_name, _block, all) => unlessEmpty(mergeBlock(...all)));
  return mergeFields([expand(base), expand(mine), expand(theirs)], (name, field, all) =>
    name === 'environments' ? unlessEmpty(mergeBlocks(...all)) : field,
  );
}

type Versions = [base: unknown, mine: unknown, theirs: unknown];
type Merge = (...versions: Versions) => Fields;

function mergeFields(
  versions: Versions,
  settle: (name: string, mine: unknown, all: Versions) => unknown,
): Fields {
  const [base, mine, theirs] = versions.map(fieldsOf);
  return Object.keys({ ...base, ...mine })
    .filter((name) => !isSame(base[name], mine[name]))
    .reduce(
      (merged, name) =>
        withField(merged, name, settle(name, mine[name], [base[name], mine[name], theirs[name]])),
      theirs,
    );
}
