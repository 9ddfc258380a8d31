import { Range } from '../text/layout';
import { foldBindings } from './bindings';
import { applied, Context, Decision, Step } from './context';
import { foldDeferBlock } from './defer-blocks';
import { foldDirective } from './directive';
import { Site } from './expressions/members';
import { foldIfBlock } from './if-blocks';
import { foldNgIf } from './ng-if';
import { foldSwitchBlock } from './switch-blocks';
import { isText, Part, textOf, Tree } from './tree/part';
import { deleteUnread, unreadLocals } from './unused-names';

const CONSTRUCTS = [foldDirective, foldNgIf, foldIfBlock, foldSwitchBlock, foldDeferBlock];
const ENTITY = /&#?\w+;/;

interface Blocked {
  readonly offset: number;
  readonly reason: string;
}

/** A template with nothing more to fold, and the places in it that have to stay. */
interface Folded {
  readonly tree: Tree;
  readonly blocked: readonly Blocked[];
}

/** Folds a template round by round. Gives undefined if a round leaves text that cannot be parsed. */
export function foldInRounds(
  start: Context,
  parse: (text: string) => Tree | undefined,
): Folded | undefined {
  const neverRead = new Set(unreadLocals(start.tree).map(({ name }) => name));
  let tree: Tree | undefined = start.tree;
  while (tree) {
    const context: Context = { ...start, tree };
    const { steps, blocked } = decide(context);
    const orphans = unreadLocals(tree).filter(({ name }) => !neverRead.has(name));
    const all = [...steps, ...orphans.flatMap((local) => deleteUnread(context, local) ?? [])];
    const text = applied(
      tree.text,
      independent(all).flatMap(({ edits }) => edits),
    );
    if (text === tree.text) return { tree, blocked };
    tree = parse(text);
  }
  return undefined;
}

function decide(context: Context): { steps: Step[]; blocked: Blocked[] } {
  const steps: Step[] = [];
  const blocked: Blocked[] = [];
  const decided = new Set<Part | undefined>();
  for (const part of context.tree.parts) {
    const site = { ...context, part };
    const whole = CONSTRUCTS.reduce<Decision>((found, fold) => found ?? fold(site), undefined);
    if (whole) decided.add(part);
    // A condition that has to stay keeps its flag, so that a person can see what it was.
    const isHeadDecided = whole || (/Branch$|Case$/.test(part.kind) && decided.has(part.parent));
    const own = isHeadDecided ? [] : foldBindings(site).filter((each) => isLocated(site, each));
    for (const decision of [whole, ...own]) {
      if (decision && 'edits' in decision) steps.push(decision);
      else if (decision) blocked.push({ offset: offsetOf(part), reason: decision.reason });
    }
  }
  return { steps, blocked };
}

function offsetOf({ kind, attributes, start }: Part): number {
  return (kind === 'Star' && attributes.find(({ name }) => name[0] === '*')?.start) || start;
}

/** After an entity, Angular's offsets within an expression are no longer those of the text. */
function isLocated({ tree, part }: Site, decision: Decision): boolean {
  if (!decision || !('edits' in decision)) return true;
  const { start, end } = spanOf(decision);
  if (isText(part))
    return !textOf(tree, part)
      .match(/\{\{[^]*?\}\}/g)
      ?.some((each) => ENTITY.test(each));
  return !part.attributes.some(
    (each) => each.start < end && start < each.end && ENTITY.test(textOf(tree, each)),
  );
}

/** The steps that can be taken in one round. The others are met again in the next. */
function independent(steps: readonly Step[]): Step[] {
  const taken: Range[] = [];
  return steps.filter((step) => {
    const { start, end } = spanOf(step);
    const isFree = !taken.some((other) => other.start < end && start < other.end);
    if (isFree) taken.push({ start, end });
    return isFree;
  });
}

function spanOf({ edits, relies }: Step): Range {
  return [...edits, ...(relies ? [relies] : [])].reduce<Range>(
    (all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }),
    edits[0],
  );
}
