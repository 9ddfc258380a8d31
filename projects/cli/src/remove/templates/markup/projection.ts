import type { DomElementSchemaRegistry } from '@angular/compiler';
import { Context } from '../context';
import { attributeOf, isText, isWithin, Part, textOf } from '../tree/part';
import { catalogueOf } from './components';
import { isBlank, isVerbatim } from './spacing';

const INERT_ATTRIBUTE =
  /^(#|\*|i18n|(attr|class|style)\b|(aria|data)-|(role|for|colspan|rowspan)$)/;
const ANGULAR_DIRECTIVE = /^(ng[A-Z]|form[A-Z]|routerLink)/;
const FALLBACK = /<ng-content\b[^>]*(?<!\/)>(?!\s*<\/ng-content)/;

let schema: DomElementSchemaRegistry | undefined;

/** The names on an element that HTML does not know, and so may stand for a directive. */
export function foreignNames({ project }: Context, { tag = '', attributes }: Part): string[] {
  const html = (schema ??= new project.compiler!.DomElementSchemaRegistry());
  const names = attributes
    .filter(({ name }) => !name.startsWith('('))
    .map(({ name }) => name.replace(/^[[(]+|[\])]+$/g, ''))
    .filter((name) => !INERT_ATTRIBUTE.test(name))
    .filter((name) => !html.hasProperty(tag, html.getMappedPropName(name), []));
  return tag.includes('-') && !tag.startsWith('ng-') ? [tag, ...names] : names;
}

/** The nodes at the top of a part's content that Angular creates. */
export function rootsOf(context: Context, holder: Part): Part[] {
  const isDropped = (each: Part): boolean =>
    isText(each) && isBlank(textOf(context.tree, each)) && !isVerbatim(context, each);
  return holder.children.filter(
    (each) => each.end <= holder.content.end && each.kind !== 'LetDeclaration' && !isDropped(each),
  );
}

/** Whether a part is in a branch or a loop whose slot, if it has one root, is that of the root. */
export function isInSortedBlock(context: Context, { parent }: Part): boolean {
  const isBranch = /^(IfBlockBranch|SwitchBlockCase|ForLoopBlockEmpty)$/.test(parent?.kind ?? '');
  const block = isBranch ? parent!.parent : parent?.kind === 'ForLoopBlock' && parent;
  return !!block && hasSlots(context, block.parent);
}

/** Whether a part's tag and attributes may choose the slot of a component that it goes to. */
export function isSortedIntoSlots(context: Context, part: Part): boolean {
  if (!isInSortedBlock(context, part)) return hasSlots(context, part.parent);
  return rootsOf(context, part.parent!).length === 1;
}

function hasSlots(context: Context, parent: Part | undefined): boolean {
  if (parent?.kind !== 'Element' || parent.tag === 'ng-container') return false;
  const { templatesByTag, directiveNames } = catalogueOf(context.project);
  const templates = templatesByTag.get(parent.tag!);
  if (templates) return templates.some((text) => !text || /<ng-content\b[^>]*select/.test(text));
  return foreignNames(context, parent).some(
    (name) => !ANGULAR_DIRECTIVE.test(name) && !directiveNames.has(name),
  );
}

/** Whether the parent shows content of its own in a slot that is given nothing. */
export function hasFallbackContent({ project }: Context, { parent }: Part): boolean {
  if (parent?.kind !== 'Element') return false;
  const templates = catalogueOf(project).templatesByTag.get(parent.tag!);
  return !!templates?.some((text) => FALLBACK.test(text ?? ''));
}

/** Whether these parts hold an `ng-content` that hides content which another would show. */
export function hidesContent({ tree }: Context, gone: readonly Part[]): boolean {
  const slots = tree.parts.filter(({ kind }) => kind === 'Content');
  const selectorOf = (slot: Part): string => textOf(tree, attributeOf(slot, 'select')?.value);
  const kept = slots.filter((slot) => !gone.some((each) => isWithin(slot, each)));
  return slots.some((slot) => {
    if (kept.includes(slot)) return false;
    const selector = selectorOf(slot);
    const twins = kept.filter((each) => selectorOf(each) === selector);
    // The first slot whose selector matches gets the content, and failing that the last without one.
    if (!selector) return twins.length > 0 && twins.every(({ start }) => start < slot.start);
    if (twins.some(({ start }) => start < slot.start)) return false;
    return twins.length > 0 || kept.some((each) => !selectorOf(each));
  });
}
