import { idBy } from 'ngx-flagline/internal/core';
import { Asker } from '../../state/asker';

export type FurtherIds = (asker: Asker) => Record<string, string> | undefined;

/** Reads attributes such as `user.company` as a split's `by` does. Gives nothing if none is an id. */
export function furtherIds(attributes: readonly string[]): FurtherIds {
  const readers = attributes.map((name) => [name, idBy(name)] as const);
  return (asker) => {
    const found = readers.flatMap(([name, idOf]) => {
      const id = readId(idOf, asker);
      return id === undefined ? [] : [[name, id] as const];
    });
    return found.length ? Object.fromEntries(found) : undefined;
  };
}

function readId(idOf: ReturnType<typeof idBy>, { attributes }: Asker): string | undefined {
  try {
    return idOf(attributes);
  } catch {
    // No split can have bucketed on an attribute whose getter throws.
    return undefined;
  }
}
