import { describeComparison } from '../../expressions/describe-conditions';
import { Audience, isTargeted, meetsConditions } from '../model/audience';
import { Condition } from '../model/conditions';
import { PlannedRule } from '../model/plan';
import { isPartial, Step } from '../model/timeline';
import { clip, dateWords, listed, named, servedWords } from './phrases';

const MAX_CONDITIONS_LENGTH = 140;

/** Such as `on`, or `split between variant a (50%) and variant b (50%)`. */
export function sharesWords({ shares }: PlannedRule): string {
  if (shares.length === 1) return servedWords(shares[0].served);
  const each = listed(
    shares,
    shares.length,
    ({ served, percent }) => `${servedWords(served)} (${percent}%)`,
  );
  return `split between ${each}`;
}

/** Whom a rule reaches and when, given the rules that come `earlier`. */
export function audienceWords(audience: Audience, earlier: readonly Audience[] = []): string {
  const people = peopleWords(audience);
  const taken = takenShare(audience, earlier);
  const everyone = earlier.length ? 'everyone else' : 'everyone';
  const { by, steps, needsId } = audience;
  const unit = by === undefined ? '' : ` (by ${clip(by.replace(/^user\./, ''))})`;
  const shareOfPeople = (step: Step): string => {
    if (!isPartial(step))
      return needsId ? `${people ?? `${everyone} with an id`}${unit}` : (people ?? everyone);
    const share = taken ? `another ${+(step.percent - taken).toFixed(6)}%` : `${step.percent}%`;
    return `${share} of ${people ?? 'users'}${unit}`;
  };
  const isWaiting = !steps[0].percent && steps.length > 1;
  const [first, ...later] = isWaiting ? steps.slice(1) : steps;
  const start = isWaiting ? ` from ${dateWords(first.at)}` : '';
  return `${first.percent ? shareOfPeople(first) : 'nobody'}${start}${laterWords(later)}`;
}

function laterWords(steps: readonly Step[]): string {
  const last = steps.at(-1);
  if (!last) return '';
  if (!last.percent) return `${laterWords(steps.slice(0, -1))} until ${dateWords(last.at)}`;
  const words = ({ percent, at }: Step): string => `${percent}% from ${dateWords(at)}`;
  if (steps.length === 1) return `, then ${words(last)}`;
  return `, then ${words(steps[0])} and${steps.length > 2 ? ', in steps,' : ''} ${words(last)}`;
}

/** The percentage that earlier rollouts on the same buckets have already taken. */
function takenShare(audience: Audience, earlier: readonly Audience[]): number {
  const taken = earlier
    .filter((each) => each.buckets === audience.buckets && each.steps.length === 1)
    .filter((each) => meetsConditions(audience, each))
    .map(({ steps }) => steps[0].percent);
  const share = Math.max(0, ...taken);
  return audience.steps.length === 1 && share < audience.steps[0].percent ? share : 0;
}

function peopleWords(audience: Audience): string | undefined {
  const { users, groups, segment, when } = audience;
  if (!isTargeted(audience)) return undefined;
  const sets = [
    users && (users.size ? named('user', users) : 'an empty list of users'),
    groups && (groups.size ? named('group', groups) : 'an empty list of groups'),
    segment && `the segment ${clip(segment.name)}`,
  ].filter((each) => !!each);
  const who = sets.join(' in ') || 'users';
  return when.length ? `${who} where ${conditionsWords(when)}` : who;
}

export function conditionsWords(conditions: readonly Condition[]): string {
  const words = conditions.map(({ comparison, text }) =>
    comparison ? describeComparison(comparison) : `\`${text}\``,
  );
  return clip(words.join(', and ') || '`true`', MAX_CONDITIONS_LENGTH);
}
