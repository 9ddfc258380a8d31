import { Split } from 'ngx-flagline/internal/flag-file';
import { Exposure } from '../database/event-database';
import { Ids, SentExposure } from './read-event';

/** Works out whose exposure it is, and whether the flag's split could have given it. */
export function placeExposure(sent: SentExposure, split: Split | undefined, now: number): Exposure {
  const { key, ids, time, result } = sent;
  const person = ids.has('user.id') ? 'user.id' : 'visitorId';
  const bucketedOn = split?.by ?? person;
  const viewer = subjectOf(ids, bucketedOn) ?? subjectOf(ids, person) ?? '';
  if (!split || !sent.isFromSplit) return { key, viewer, time, result };
  const id = ids.get(bucketedOn);
  if (id === undefined) return { key, viewer, time, result, fit: 'no-subject' };
  // A ramp moves, and it was either the sender's clock or a server's that decided.
  const isPossible = split.couldGive(id, result, time) || split.couldGive(id, result, now);
  return { key, viewer, time, result, fit: isPossible ? 'possible' : 'impossible' };
}

function subjectOf(ids: Ids, attribute: string): string | undefined {
  const id = ids.get(attribute);
  return id === undefined ? undefined : `${attribute}:${id}`;
}
