import { Syntax } from '../../../scan/templates/syntax';
import { Fact } from '../../facts/fact';
import { indentAt } from '../../text/layout';
import { applied, Context, Decision, replacement } from '../context';
import { literalFor } from '../expressions/literals';
import { localAt, Site } from '../expressions/members';
import {
  ancestorsOf,
  attributeOf,
  hasUsedVariable,
  isWithin,
  Local,
  lookUp,
  Part,
  readsOf,
  textOf,
} from '../tree/part';
import { bare, bareName } from '../tree/syntax';
import { catalogueOf } from './components';
import { outletImport } from './outlet-import';
import { foreignNames, isSortedIntoSlots } from './projection';
import { viewQueriesOf } from './queries';
import { keepingObstacle, markupObstacle, needsContainer, removal } from './replace';
import { isBlank, isVerbatim, trimmed, verbatimRanges } from './spacing';

/** Whether a query, of the component or of one round the reference, may look for it. */
export function isQueried(context: Context, { name, part }: Local): boolean {
  if (viewQueriesOf(context).some(({ names }) => names.includes(name))) return true;
  if (!ancestorsOf(part).some((each) => foreignNames(context, each).length)) return false;
  const { contentQueries, templatesByTag } = catalogueOf(context.project);
  const parent = part.parent!.tag ?? '';
  const isInPackage = /^(?!ng-).*-/.test(parent) && !templatesByTag.has(parent);
  return contentQueries.has(name) || isInPackage;
}

/** Whether an `ng-template` does nothing but wait, under one name, to be shown. */
export function isPlainTemplate({ kind, attributes, parent }: Part): boolean {
  const others = attributes.filter(({ name }) => !/^(let-|i18n$)/.test(name));
  return kind === 'Template' && parent!.kind !== 'Star' && others.length === 1;
}

/** Shows a template for good, where a directive showed it and gave it this value. */
export function showInPlace(site: Site, reference: Syntax, value: Fact | undefined): Decision {
  const { tree, part, project, owners } = site;
  const obstacle = markupObstacle(site, part, [part]);
  if (obstacle) return obstacle;
  const slot = textOf(tree, attributeOf(part, 'ngProjectAs'));
  if (!slot && !/^ng-(container|template)$/.test(part.tag!) && isSortedIntoSlots(site, part)) {
    return {
      reason:
        'the template that is shown here goes to the slot of this element, which would be gone. Put it in by hand, with ngProjectAs if it needs it.',
    };
  }
  const opening = slot ? `<ng-container ${slot}` : '<ng-container';
  const local = localAt(site, bareName(bare(reference)));
  const template = local?.kind === 'reference' && local.part.kind === 'Template' && local.part;
  if (template && canMove(site, local)) {
    if (isBlank(textOf(tree, template.content))) return removal(site, part);
    const isWrapped = slot || needsContainer(site, part, template);
    const markup = isWrapped
      ? `${opening}>${movedContent(site, template, true)}</ng-container>`
      : movedContent(site, template, false);
    // The template, now unused, is deleted in the next round.
    const edits = [replacement(part, markup), replacement(template.content)];
    return { edits, relies: tree.root };
  }

  const needsValue = !template || hasUsedVariable(tree, template);
  const isLost = template && isWithin(template, part);
  const isUnsure = isLost || (needsValue && value?.kind !== 'value');
  if (isUnsure || owners.length > 1 || !outletImport(project, owners[0])) {
    return {
      reason:
        'the template that is shown here cannot be moved safely. Show it with ngTemplateOutlet, by hand.',
    };
  }
  const fields = attributeOf(part, '*ngIf') ? ['$implicit', 'ngIf'] : ['$implicit'];
  const given = fields.map((field) => [field, value?.kind === 'value' && value.value]);
  const context = needsValue ? `; context: ${literalFor(Object.fromEntries(given), "'")}` : '';
  const outlet = `*ngTemplateOutlet="${textOf(tree, reference.sourceSpan)}${context}"`;
  return { edits: [replacement(part, `${opening} ${outlet} />`)] };
}

/** Whether a template is used only here, and its content would mean the same here. */
function canMove(site: Site, local: Local): boolean {
  const { tree, part } = site;
  const template = local.part;
  const isSole = readsOf(tree, local).every((read) => read.part === part);
  if (!isSole || !isPlainTemplate(template) || attributeOf(template, 'i18n')) return false;
  if (isWithin(part, template) || isQueried(site, local)) return false;
  // Content is injected into from where it is declared, and sees the names that are there.
  const [here, there] = [ancestorsOf(part), ancestorsOf(template)];
  const between = [...here, ...there].filter(
    (each) => here.includes(each) !== there.includes(each),
  );
  const mayProvide = (each: Part): boolean =>
    /^(form|select|svg|math)$/.test(each.tag ?? '') ||
    each.kind.startsWith('Deferred') ||
    each.attributes.some(({ name }) => /^\*(?!ngIf$|ngFor$|featureFlag$)/.test(name)) ||
    foreignNames(site, each).some((name) => !/^ng(Class|Style)$/.test(name));
  const seesSameNames = tree.reads
    .filter((read) => isWithin(read.part, template))
    .filter((read) => !read.local || !isWithin(read.local.view, template))
    .every(
      (read) =>
        read.local === lookUp(tree.locals, read.name, part.view) &&
        (read.local?.kind !== 'let' || read.local.part.start < part.start),
    );
  return (
    seesSameNames &&
    !between.some(mayProvide) &&
    isVerbatim(site, part) === isVerbatim(site, template) &&
    !markupObstacle(site, template, [template]) &&
    !keepingObstacle(site, template, part)
  );
}

/** A template's content, indented for its new place. */
function movedContent(site: Site, template: Part, isWrapped: boolean): string {
  const { tree, part } = site;
  if (isVerbatim(site, part)) return textOf(tree, template.content);
  const inner = isWrapped ? template.content : trimmed(tree.text, template.content);
  const from = indentAt(tree.text, isWrapped ? template.start : inner.start);
  const to = indentAt(tree.text, part.start);
  const verbatim = verbatimRanges(site);
  const markup = textOf(tree, inner);
  const edits = [...markup.matchAll(/\n(?![\r\n])/g)]
    .map(({ index }) => inner.start + index + 1)
    .filter((line) => tree.text.startsWith(from, line))
    .filter((line) => !verbatim.some(({ start, end }) => start < line && line < end))
    .map((line) => replacement({ start: line, end: line + from.length }, to));
  return applied(markup, edits, inner.start);
}
