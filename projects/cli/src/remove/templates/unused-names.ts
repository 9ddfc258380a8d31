import { Context, Step } from './context';
import { factAt } from './expressions/settle';
import { isHarmless } from './expressions/traits';
import { attributeDeletions } from './markup/attributes';
import { isPlainTemplate, isQueried } from './markup/named-templates';
import { cutOut, markupObstacle } from './markup/replace';
import { attributeOf, Local, readsOf, Tree } from './tree/part';

/** The names that nothing reads. */
export function unreadLocals(tree: Tree): Local[] {
  return tree.locals.filter((local) => local.kind !== 'variable' && !readsOf(tree, local).length);
}

/** Deletes a `@let`, an `ng-template` or a reference that has lost its last use. */
export function deleteUnread(context: Context, local: Local): Step | undefined {
  const { part, kind, syntax, name } = local;
  if (kind === 'let') {
    const site = { ...context, part };
    const isSpare = factAt(site, syntax.value) ?? isHarmless(site, syntax.value);
    return isSpare ? cutOut(context, part) : undefined;
  }
  if (isQueried(context, local)) return undefined;
  if (isPlainTemplate(part))
    return markupObstacle(context, part, [part]) ? undefined : cutOut(context, part);
  const attribute = attributeOf(part, `#${name}`);
  return attribute && { edits: attributeDeletions(context, part, [attribute]) };
}
