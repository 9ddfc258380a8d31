import { Difference } from '../model/difference';
import { Plan } from '../model/plan';
import { clip, count, joined, listed } from './phrases';
import { draftWords, planWords } from './plan-words';
import { firstRuleEdit, ruleEdits } from './rule-edits';

const MAX_EDITS_SHOWN = 4;

/** A sentence on what happens to a flag, and on who gets it then. */
export function changeWords(key: string, place: string, difference: Difference): string {
  const [before, after] = [difference.before.plans(key), difference.after.plans(key)];
  const [was, is] = [planWords(before, difference.before), planWords(after, difference.after)];
  const start = `In ${place}, ${key}`;
  if (after.state === 'absent')
    return `${start} is deleted, so apps fall back on their own default (before: ${was}).`;

  const draft = after.state === 'off' && draftWords(after, difference.after);
  const onceOn = draft ? `, and once switched on would be ${draft}` : '';
  if (before.state === 'absent')
    return `${start} is created${after.isServerOnly ? ' for servers only' : ''}: it is ${is}${onceOn}.`;

  const edits = [...stateEdits(before, after)];
  if (before.state !== 'broken' && after.state !== 'broken') {
    edits.push(...prerequisiteEdits(before, after, difference.movedPrerequisites(key)));
    for (const edit of ruleEdits(before, after)) edits.push(edit);
  }
  const oldDraft = before.state === 'off' && draftWords(before, difference.before);
  const readsAlike = was === is && draft === oldDraft;
  const shown = edits.slice(0, MAX_EDITS_SHOWN);
  if (edits.length > shown.length)
    shown.push(`has ${count(edits.length - shown.length, 'more change')}`);
  const what = joined(shown) ?? ((readsAlike && firstRuleEdit(before, after)) || 'changes');
  if (was !== is) return `${start} ${what}: it is now ${is} (before: ${was}).`;
  const earlier = draft && oldDraft && draft !== oldDraft ? ` (before: ${oldDraft})` : '';
  return `${start} ${what}: it is still ${is}${onceOn}${earlier}.`;
}

function* stateEdits(before: Plan, after: Plan): Iterable<string> {
  if (before.state !== after.state) {
    if (after.state === 'broken') yield 'breaks';
    else if (before.state === 'broken') yield 'is mended';
    else yield `is switched ${after.state}`;
  }
  const areServed = before.disabled.value !== undefined && after.disabled.value !== undefined;
  if (areServed && before.isServerOnly !== after.isServerOnly)
    yield after.isServerOnly ? 'is no longer sent to browsers' : 'is now sent to browsers too';
}

function* prerequisiteEdits(before: Plan, after: Plan, moved: readonly string[]): Iterable<string> {
  const [added, removed] = [labelsOnlyIn(after, before), labelsOnlyIn(before, after)];
  if (added.length) yield `now needs ${listed(added, added.length, labelWords)}`;
  if (removed.length) yield `no longer needs ${listed(removed, removed.length, labelWords)}`;
  if (moved.length) yield `follows the change to ${listed(moved, moved.length, labelWords)}`;
}

function labelsOnlyIn(plan: Plan, other: Plan): string[] {
  const others = new Set(other.requires.map(({ label }) => label));
  return plan.requires.map(({ label }) => label).filter((label) => !others.has(label));
}

function labelWords(label: string): string {
  return label.startsWith('!') ? `${clip(label.slice(1))} to be off` : clip(label);
}
