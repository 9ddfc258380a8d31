import { abridge, Difference, differencesBetween, FlagFile } from 'ngx-flagline/internal/flag-file';
import { FlagChange } from '../stores/store';

/** What differs between two files, as entries for the audit log. */
export function changesBetween(
  before: FlagFile | undefined,
  after: FlagFile,
  who: string,
): FlagChange[] {
  return toEntries(differencesBetween(before, after), who);
}

export function toEntries(
  differences: readonly Difference[],
  who: string,
  reason?: string,
): FlagChange[] {
  const when = new Date().toISOString();
  return differences.map(({ key, environment, before, after }) => ({
    who,
    when,
    key,
    environment,
    before: abridge(before, after),
    after: abridge(after, before),
    reason,
  }));
}
