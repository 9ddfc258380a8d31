import { KnownFlag } from './catalogue';
import { inOrder, Position, positionFinder } from './positions';
import { Sightings } from './sightings';

/** The code and the flag file, compared. */
export interface Usage {
  readonly used: ReadonlyMap<string, readonly Position[]>;
  readonly unused: readonly string[];
  readonly unknown: readonly (Position & { readonly key: string })[];
  readonly dynamic: readonly Position[];
  readonly gaps: readonly (Position & { readonly cause: string })[];
}

export function usageOf(sightings: Sightings, catalogue: ReadonlyMap<string, KnownFlag>): Usage {
  const positionOf = positionFinder();
  const onePerLine = (positions: readonly Position[]): Position[] =>
    inOrder(positions, ({ file, line }) => [file, line]);
  const named = sightings.keys.map(({ key, place }) => ({ key, ...positionOf(place) }));
  const used = new Map<string, Position[]>();
  const use = (key: string, position: Position): void => {
    if (catalogue.has(key)) (used.get(key) ?? used.set(key, []).get(key)!).push(position);
  };
  named.forEach(({ key, ...position }) => use(key, position));
  // A map's iterator also meets the keys added on the way, so both loops are transitive.
  for (const key of used.keys()) {
    const { reads, position } = catalogue.get(key)!;
    reads.forEach((other) => use(other, position()));
  }
  // A group has to stay while a member is used. That says nothing of its other members.
  for (const key of used.keys()) {
    const { group, position } = catalogue.get(key)!;
    if (group !== undefined && !used.has(group)) use(group, position());
  }
  const keys = [...catalogue.keys()].sort();
  return {
    used: new Map(
      keys.filter((key) => used.has(key)).map((key) => [key, onePerLine(used.get(key)!)]),
    ),
    unused: keys.filter((key) => !used.has(key)),
    unknown: inOrder(
      named.filter(({ key }) => !catalogue.has(key)),
      ({ key, file, line }) => [key, file, line],
    ),
    dynamic: onePerLine(sightings.dynamic.map(positionOf)),
    gaps: sightings.gaps.map(({ cause, place }) => ({ cause, ...positionOf(place) })),
  };
}
