import { isObject, Path } from 'ngx-flagline/internal/core';
import { editFlag, FlagFile, layoutsOf, whyReadOnly } from 'ngx-flagline/internal/flag-file';
import { typesUpdates } from '../../edit/follow-types';
import { LoadedFile } from '../../load-file';
import { shownPath } from '../../scan/positions';
import { Leftover } from '../leftovers';
import { Rewritten } from './write-all';

interface Marking {
  readonly rewritten?: Rewritten;
  /** The generated declarations, which show the mark too. */
  readonly types: Rewritten[];
  readonly left: Leftover[];
}

/** The flag file with the flag marked `deprecated`, or the reason that it cannot be. */
export async function deprecation(file: LoadedFile, key: string, types?: string): Promise<Marking> {
  const leave = (path: Path, cause: string): Marking => {
    const reason = `the flag cannot be marked deprecated: ${cause}`;
    return {
      types: [],
      left: [{ file: shownPath(file.path), line: file.locate(path).line, reason }],
    };
  };
  const layouts = layoutsOf(file).filter(({ flags }) => flags.has(key));
  const why = whyReadOnly(file, layouts[0]?.environment ?? 'production');
  if (why || !layouts.length) return leave([], why ?? 'it is a group, or in a list of keys.');

  let edited: FlagFile = file;
  for (const { environment = 'production', flags } of layouts) {
    const { definition } = flags.get(key)!;
    if (isObject(definition) && definition['deprecated']) continue;
    edited = editFlag(edited, environment, key, {
      ...longForm(definition),
      deprecated: true,
    }).after;
  }
  if (edited === file) return { types: [], left: [] };
  const updates = await typesUpdates(file.path, { before: file, after: edited }, types);
  return {
    rewritten: { path: file.path, before: file.text, after: edited.text },
    types: updates.flatMap((each) => ('refusal' in each ? [] : each)),
    left: updates.flatMap((each) =>
      'refusal' in each ? { file: shownPath(each.path), line: 1, reason: each.refusal } : [],
    ),
  };
}

/** `false` does not become a kill switch, which would overrule the app's other layers. */
function longForm(definition: unknown): object {
  if (isObject(definition)) return definition;
  return definition === true ? { enabled: true } : { default: definition };
}
