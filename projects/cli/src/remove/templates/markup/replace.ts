import { Edit } from '../../text/edits';
import { deletion, Range, unwrapping } from '../../text/layout';
import { Context, Decision, Obstacle, replacement, Step } from '../context';
import { ancestorsOf, attributeOf, hasUsedVariable, isText, Part, textOf } from '../tree/part';
import { liftingObstacle, namesIn } from './lifting';
import {
  hasFallbackContent,
  hidesContent,
  isInSortedBlock,
  isSortedIntoSlots,
  rootsOf,
} from './projection';
import {
  isBlank,
  isVerbatim,
  keepsSpaces,
  outline,
  swallowedBlanks,
  swallowsBlanks,
  trimmed,
  verbatimRanges,
  withNeighbours,
} from './spacing';

export function isTranslated(part: Part): boolean {
  return ancestorsOf(part).some((each) => each.kind !== 'Star' && attributeOf(each, 'i18n'));
}

/** Why the markup at `part` may not be rearranged, with these parts of it deleted. */
export function markupObstacle(
  context: Context,
  part: Part,
  gone: readonly Part[] = [],
): Obstacle | undefined {
  if (isTranslated(part)) {
    return {
      reason:
        'this is part of an i18n message, whose translations would no longer fit. Rewrite it by hand, with its translations.',
    };
  }
  const isVoid = part.tag && context.project.compiler!.getHtmlTagDefinition(part.tag).isVoid;
  if (part.tag && !isVoid && !part.syntax['endSourceSpan'])
    return { reason: 'this element has no end tag. Add it, and run this again.' };
  if (!hidesContent(context, gone)) return undefined;
  return {
    reason:
      'an ng-content in here hides content that another slot would show without it. Stop passing that content, and delete this by hand.',
  };
}

/** Why the content of `view` may not stand in place of `outer`. */
export function keepingObstacle(context: Context, view: Part, outer: Part): Obstacle | undefined {
  if (!hasUsedVariable(context.tree, view)) return liftingObstacle(context, view, outer);
  return {
    reason:
      'the content reads a value that cannot be put in its place. Name one result with --as, or rewrite it by hand.',
  };
}

/** Deletes markup that is never shown. */
export function removal(context: Context, part: Part): Step | Obstacle {
  const obstacle = markupObstacle(context, part, [part]);
  if (obstacle || !hasFallbackContent(context, part)) return obstacle ?? cutOut(context, part);
  return {
    reason:
      'without this, the component round it may show its fallback content. Check that, and delete this by hand.',
  };
}

/** Deletes a part, and leaves the spaces round it as they are drawn. */
export function cutOut(context: Context, part: Part): Step {
  const { text } = context.tree;
  const around = withNeighbours(context, part);
  const isSorted = part.kind !== 'LetDeclaration' && isInSortedBlock(context, part);
  const rest = isSorted ? rootsOf(context, part.parent!).filter((each) => each !== part) : [];
  // A root that was left alone would take its block to another slot.
  const holdsSlot = rest.length === 1 && !!rest[0].tag;
  if (holdsSlot || isVerbatim(context, part)) {
    const isBarrier = holdsSlot || opensPre(part, text.slice(part.end)) || followsBlock(part);
    const filler = replacement(part, isBarrier ? '<ng-container />' : '');
    return { edits: [filler, ...swallowedBlanks(context, part)], relies: context.tree.root };
  }
  const isBlankBefore = isBlank(text.slice(around.start, part.start));
  const isBlankAfter = isBlank(text.slice(part.end, around.end));
  const neat = deletion(text, part);
  const tight = {
    start: isBlankBefore ? around.start : part.start,
    end: isBlankAfter ? around.end : part.end,
  };
  const cut = keepsSpaces(context, part, neat, '') ? neat : tight;
  return {
    edits: [replacement(cut)],
    relies: isSorted ? part.parent : isBlankBefore && isBlankAfter ? undefined : widened(around),
  };
}

/** Keeps only the content of `holder`, which is `outer` or is inside it, and makes up `view`. */
export function unwrap(context: Context, outer: Part, view: Part, holder = view): Decision {
  const { tree } = context;
  const { content } = holder;
  const others = outer.children.filter((each) => outer !== view && each !== view);
  const obstacle = markupObstacle(context, outer, others) ?? keepingObstacle(context, view, outer);
  if (obstacle) return obstacle;
  const isExact = isVerbatim(context, outer);
  const inner = isExact ? content : trimmed(tree.text, content);
  if (inner.start === inner.end) return removal(context, outer);

  const ends = (opening: string, closing: string): Edit[] => [
    replacement({ start: outer.start, end: content.start }, opening),
    replacement({ start: content.end, end: outer.end }, closing),
  ];
  let edits = isExact ? ends('', '') : unwrapping(tree.text, outer, inner, verbatimRanges(context));
  if (needsContainer(context, outer, holder)) edits = ends('<ng-container>', '</ng-container>');
  if (isExact) return { edits: [...edits, ...swallowedBlanks(context, outer)], relies: tree.root };
  const around = withNeighbours(context, outer);
  const words = [
    tree.text.slice(around.start, outer.start),
    tree.text.slice(outer.end, around.end),
  ];
  const joinsWords = /[^\s\0]/.test(words.join('') + outline(context, holder));
  if (namesIn(context, view).length) return { edits, relies: tree.root };
  return { edits, relies: joinsWords ? widened(around) : undefined };
}

/** Whether the content of `holder` would act differently with nothing round it, in place of `outer`. */
export function needsContainer(context: Context, outer: Part, holder: Part): boolean {
  const { tree, project } = context;
  const nodes = rootsOf(context, holder);
  // A branch goes to the slot of its one element. Everything else goes to the default slot.
  const isBranch = /^(If|Switch)Block$/.test(outer.kind) && outer.parent!.kind === 'Element';
  const keepsSlot = nodes.every(isText) || (isBranch && nodes.length === 1 && !!nodes[0].tag);
  if (!keepsSlot && isSortedIntoSlots(context, outer)) return true;
  const parent = project.compiler!.getHtmlTagDefinition(outer.parent!.tag ?? '');
  if (nodes.some(({ tag }) => tag && parent.isClosedByChild(tag))) return true;
  return isVerbatim(context, outer)
    ? opensPre(outer, textOf(tree, holder.content)) ||
        followsBlock(outer) ||
        swallowsBlanks(nodes.at(-1))
    : !keepsSpaces(context, outer, outer, outline(context, holder));
}

/** HTML drops a line break that comes first in a `pre`. */
function opensPre({ parent, start }: Part, text: string): boolean {
  return parent!.tag === 'pre' && parent!.content.start === start && /^\r?\n/.test(text);
}

function followsBlock(part: Part): boolean {
  const { children } = part.parent!;
  return swallowsBlanks(children[children.indexOf(part) - 1]);
}

/** Reaches into what is on either side. */
function widened({ start, end }: Range): Range {
  return { start: start - 1, end: end + 1 };
}
