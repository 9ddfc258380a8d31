import { Evaluation, Rule } from 'ngx-flagline/internal/core';
import { hasUser, percentile, userGroups, userId } from './audience';
import { Setting } from './setting';
import { findVariant, serve, Variants } from './variants';

type Outcome = (entry: Setting, reason: Evaluation['reason']) => Evaluation;

/** Picks the variant of a flag that is on: by user, then by group, then by percentile. */
export function readAllocation(
  allocation: Setting,
  variants: Variants,
  key: string,
): Rule | undefined {
  const outcome: Outcome = (entry, reason) =>
    serve(findVariant(variants, entry.get('variant')), true, reason);
  const users = allocation.get('user').items();
  const groups = allocation.get('group').items();
  const ranges = allocation.get('percentile').items();
  if (!variants.size || !(users.length || groups.length || ranges.length)) return undefined;

  const byUser = firstListing(users, 'users', outcome);
  const byGroup = firstListing(groups, 'groups', outcome);
  const seed = allocation.get('seed');
  const hint = seed.value === '' ? '' : (seed.text() ?? `allocation\n${key}`);
  const byPercentile = rangeOf(ranges, hint, outcome);
  return (context) => {
    // No user is Microsoft's "no targeting context"; a user without an id is still allocated.
    if (!hasUser(context)) return undefined;
    const id = userId(context);
    return byUser(id === undefined ? [] : [id]) ?? byGroup(userGroups(context)) ?? byPercentile(id);
  };
}

/** Finds the first entry that lists one of the names, however many entries there are. */
function firstListing(
  entries: readonly Setting[],
  listName: string,
  outcome: Outcome,
): (names: readonly string[]) => Evaluation | undefined {
  const positions = new Map<string, number>();
  const results = entries.map((entry, position) => {
    for (const name of entry.get(listName).texts()) {
      if (!positions.has(name)) positions.set(name, position);
    }
    return outcome(entry, 'TARGETING_MATCH');
  });
  const earlier = (first: number, name: string): number =>
    Math.min(first, positions.get(name) ?? first);
  return (names) => results[names.reduce(earlier, results.length)];
}

function rangeOf(
  entries: readonly Setting[],
  hint: string,
  outcome: Outcome,
): (id: string | undefined) => Evaluation | undefined {
  if (!entries.length) return () => undefined;
  const ranges = entries.map((entry) => {
    const from = entry.get('from').percentage();
    const to = entry.get('to').percentage();
    if (to < from) entry.get('to').mustBe('at least as large as "from"');
    return { from, to, evaluation: outcome(entry, 'SPLIT') };
  });
  return (id) => {
    const place = percentile(id, hint);
    return ranges.find(({ from, to }) => place >= from && (place < to || to === 100))?.evaluation;
  };
}
