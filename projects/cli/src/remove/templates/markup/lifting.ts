import { Context, Obstacle } from '../context';
import { isWithin, Local, Part, readsOf, textOf } from '../tree/part';
import { mayFindClass, viewQueriesOf } from './queries';

/** The references and `@let`s that a view declares. */
export function namesIn({ tree }: Context, view: Part): Local[] {
  return tree.locals.filter((each) => each.view === view && each.kind !== 'variable');
}

/** What would change if the content of `view` stood in place of `outer`, in no view of its own. */
export function liftingObstacle(context: Context, view: Part, outer: Part): Obstacle | undefined {
  const lifted = namesIn(context, view);
  const clash = lifted.find((local) => clashes(context, local, outer));
  if (clash) {
    return {
      reason: `without this condition, "${clash.name}" inside it would clash with the same name outside. Rename one, and run this again.`,
    };
  }
  const markup = textOf(context.tree, view.kind === 'Star' ? view : view.content);
  const isFound =
    outer.view === context.tree.root &&
    viewQueriesOf(context).some(
      (query) =>
        query.isStatic &&
        (lifted.some(({ name }) => query.names.includes(name)) ||
          mayFindClass(context, query, markup)),
    );
  if (!isFound) return undefined;
  return {
    reason:
      'without this condition, a static view query may find what is inside it. Check the query, and remove the condition by hand.',
  };
}

function clashes({ tree }: Context, local: Local, outer: Part): boolean {
  const target = outer.view!;
  const isOutside = (part: Part): boolean => !isWithin(part, outer) && !isWithin(part, local.view);
  const twin = tree.locals.find(
    ({ name, view, part }) => name === local.name && view === target && isOutside(part),
  );
  const isOnlyQueried = (each: Local): boolean =>
    each.kind === 'reference' && !readsOf(tree, each).length;
  if (twin && !(isOnlyQueried(twin) && isOnlyQueried(local))) return true;
  return tree.reads.some(
    (read) =>
      read.name === local.name &&
      isOutside(read.part) &&
      isWithin(read.part.view!, target) &&
      (!read.local || isWithin(target, read.local.view)),
  );
}
