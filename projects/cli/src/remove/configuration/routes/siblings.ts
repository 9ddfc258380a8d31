import { Project } from '../../project/project';
import { fieldText, hasField } from './route-data';
import { Route, routeTreeOf } from './route-tree';

/** The later routes that may take a URL that starts with this route's path. */
export function laterRivals(project: Project, route: Route): (Route | undefined)[] {
  const siblings = routeTreeOf(project).siblingsOf(route);
  const path = fieldText(project, route, 'path');
  return siblings.slice(siblings.indexOf(route) + 1).filter((each) => {
    if (!each) return true;
    const other = fieldText(project, each, 'path');
    if (fieldText(project, each, 'outlet') !== fieldText(project, route, 'outlet')) return false;
    if (path === undefined || other === undefined || other === '**') return true;
    const takesLongerUrls =
      hasField(project, each, 'children', 'loadChildren', 'redirectTo') &&
      fieldText(project, each, 'pathMatch') !== 'full';
    const isTooShort = segmentsOf(other).length < segmentsOf(path).length && !takesLongerUrls;
    return !isTooShort && startAlike(path, other);
  });
}

/** Whether a relative redirect may lead here. The router follows no second one in the same list. */
export function isRedirectedTo(project: Project, route: Route): boolean {
  const path = fieldText(project, route, 'path');
  return routeTreeOf(project)
    .siblingsOf(route)
    .some((each) => {
      if (!each || !hasField(project, each, 'redirectTo')) return false;
      const target = fieldText(project, each, 'redirectTo')?.split(/[?#]/)[0];
      if (target?.startsWith('/')) return false;
      if (target === undefined || path === undefined || path === '**') return true;
      const addsNothing =
        fieldText(project, each, 'path') === '**' ||
        fieldText(project, each, 'pathMatch') === 'full';
      const isTooShort = addsNothing && segmentsOf(target).length < segmentsOf(path).length;
      return !isTooShort && startAlike(path, target);
    });
}

function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean);
}

function startAlike(first: string, second: string): boolean {
  const others = segmentsOf(second);
  return segmentsOf(first).every((segment, index) => {
    const other = others[index] ?? segment;
    return segment === other || /^(:|\*\*)/.test(segment) || other.startsWith(':');
  });
}
