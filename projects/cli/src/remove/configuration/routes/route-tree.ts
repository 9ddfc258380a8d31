import type ts from 'typescript';
import { declarationAt, memberName } from '../../facts/syntax';
import { walk } from '../../project/nodes';
import { perProject, Project } from '../../project/project';
import { heldBy, propertyOf, resolved, valueOf } from '../literals';

export type Route = ts.ObjectLiteralExpression;

/** The routes of a list. Undefined stands for any that cannot be read. */
type Routes = readonly (Route | undefined)[];

export interface RouteTree {
  /** Those that are written in the files that the removal can reach. */
  readonly all: readonly Route[];
  childrenOf(route: Route): Routes;
  /** The routes below, at any depth. */
  below(route: Route): Routes;
  /** The routes above, outermost first. Of several places where it is mounted, the first. */
  above(route: Route): Route[];
  /** Whether it or a route above it is mounted in several places. */
  isShared(route: Route): boolean;
  /** The list that it is in, itself included. */
  siblingsOf(route: Route): Routes;
}

export const routeTreeOf = perProject((project): RouteTree => {
  const all: Route[] = [];
  const lists: ts.ArrayLiteralExpression[] = [];
  for (const source of project.sources.filter(({ text }) => /\b(path|matcher)\b/.test(text))) {
    walk(project, source, (node) => {
      if (isRoute(project, node)) all.push(node);
      else if (project.ts.isArrayLiteralExpression(node)) lists.push(node);
    });
  }
  const children = new Map<Route, Routes>();
  const parents = new Map<Route, Route[]>();
  const reached = new Set(all);
  for (const route of reached) {
    children.set(route, readChildren(project, route));
    for (const child of children.get(route)!.filter((each) => !!each)) {
      parents.set(child, [...(parents.get(child) ?? []), route]);
      reached.add(child);
    }
  }

  function above(route: Route): Route[] {
    const path = new Set([route]);
    for (const each of path) if (parents.has(each)) path.add(parents.get(each)![0]);
    return [...path].slice(1).reverse();
  }

  function below(route: Route): Routes {
    const found = new Set(children.get(route));
    for (const each of found) if (each) children.get(each)!.forEach((child) => found.add(child));
    return [...found];
  }

  let longestLists: Map<Route | undefined, Routes> | undefined;

  function siblingsOf(route: Route): Routes {
    const parent = parents.get(route)?.[0];
    if (parent) return children.get(parent)!;
    return (longestLists ??= longestListsOf(project, lists)).get(route) ?? [route, undefined];
  }

  return {
    all,
    childrenOf: (route) => children.get(route)!,
    below,
    above,
    isShared: (route) => [route, ...above(route)].some((each) => parents.get(each)?.[1]),
    siblingsOf,
  };
});

/** A list that is spread into another has that one's routes beside its own. */
function longestListsOf(
  project: Project,
  lists: readonly ts.Expression[],
): Map<Route | undefined, Routes> {
  const longest = new Map<Route | undefined, Routes>();
  for (const routes of lists.map((list) => routesIn(project, list)))
    for (const route of routes)
      if (routes.length > (longest.get(route)?.length ?? 0)) longest.set(route, routes);
  return longest;
}

function isRoute(project: Project, node: ts.Node): node is Route {
  return !!(propertyOf(project, node, 'path') ?? propertyOf(project, node, 'matcher'));
}

function readChildren(project: Project, route: Route): Routes {
  const children = propertyOf(project, route, 'children');
  if (children) return routesIn(project, valueOf(children));
  const loader = propertyOf(project, route, 'loadChildren');
  return loader ? loadedRoutes(project, resolved(project, valueOf(loader))) : [];
}

function routesIn(project: Project, list: ts.Expression, outer: readonly ts.Node[] = []): Routes {
  const { ts } = project;
  const array = resolved(project, list);
  if (!ts.isArrayLiteralExpression(array) || outer.includes(array)) return [undefined];
  return array.elements.flatMap((element) => {
    if (ts.isSpreadElement(element))
      return routesIn(project, element.expression, [...outer, array]);
    const route = resolved(project, element);
    return [isRoute(project, route) ? route : undefined];
  });
}

/** Follows `() => import('./x').then((m) => m.NAME)`, or a default export. */
function loadedRoutes(project: Project, loader: ts.Node): Routes {
  const { ts, evaluator } = project;
  const { checker } = evaluator;
  let module: ts.Symbol | undefined;
  let name = 'default';
  walk(project, loader, (node) => {
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
      module = node.arguments[0] && checker.getSymbolAtLocation(node.arguments[0]);
    const member = memberName(project, node);
    if (member && member !== 'then') name = member;
  });
  const symbol = module && checker.tryGetMemberInModuleExports(name, module);
  const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
  const declaration = (isAlias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
  const list = heldBy(project, declaration);
  if (list) return routesIn(project, list);
  const routes = declaration ? routesOfModule(project, declaration, new Set()) : [];
  return routes.length ? routes : [undefined];
}

/** What an NgModule, and those that it imports, give to `RouterModule.forChild`. */
function routesOfModule(project: Project, module: ts.Node, seen: Set<ts.Node>): Routes {
  const { ts } = project;
  if (!ts.isClassDeclaration(module) || seen.has(module)) return [];
  seen.add(module);
  const call = ts.getDecorators(module)?.[0]?.expression;
  const metadata = call && ts.isCallExpression(call) ? call.arguments[0] : undefined;
  const imports = propertyOf(project, metadata, 'imports');
  const list = imports && resolved(project, valueOf(imports));
  if (!list || !ts.isArrayLiteralExpression(list)) return [];
  return list.elements.flatMap((each) => {
    if (ts.isCallExpression(each) && each.expression.getText() === 'RouterModule.forChild')
      return each.arguments.flatMap((routes) => routesIn(project, routes));
    const imported = declarationAt(project, each);
    return imported ? routesOfModule(project, imported, seen) : [];
  });
}
