import type ts from 'typescript';
import { unwrapped } from '../../facts/syntax';
import { Project } from '../../project/project';
import { Edit } from '../../text/edits';
import { withoutItems } from '../items';
import { Property, propertyOf, resolved, textOf, valueOf, verdictAt } from '../literals';
import { Route } from './route-tree';

export const FLAG = 'requiredFeatureFlag';
export const REDIRECT = 'featureFlagRedirect';

/** The text of one of a route's own fields. */
export function fieldText(project: Project, route: Route, name: string): string | undefined {
  const field = propertyOf(project, route, name);
  return field && textOf(project, valueOf(field));
}

export function hasField(project: Project, route: Route, ...names: string[]): boolean {
  return names.some((name) => propertyOf(project, route, name));
}

export function dataField(project: Project, route: Route, name: string): Property | undefined {
  const data = propertyOf(project, route, 'data');
  return data && propertyOf(project, resolved(project, valueOf(data)), name);
}

/** What the outcome makes of the route's own condition. */
export function verdictOn(project: Project, route: Route): boolean | undefined {
  const flag = dataField(project, route, FLAG);
  return flag && verdictAt(project, valueOf(flag));
}

/** Whether a spread or a call may give the route a guard, a flag or a redirect that is not seen. */
export function hasHiddenFields(project: Project, route: Route): boolean {
  const { ts, evaluator } = project;
  if (route.properties.some(ts.isSpreadAssignment)) return true;
  const field = propertyOf(project, route, 'data');
  const data = field && resolved(project, valueOf(field));
  if (!data) return false;
  const parts = ts.isObjectLiteralExpression(data)
    ? data.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression)
    : [data];
  return parts
    .flatMap((part) => evaluator.expression(part))
    .some(({ names }) => !names || names().some((name) => name === FLAG || name === REDIRECT));
}

/** Whether the route's data has more than a flag and a redirect. */
export function hasOtherData(project: Project, route: Route): boolean {
  const fields = flagFields(project, route);
  return fields[0].parent.properties.length > fields.length;
}

/** Deletes the flag and the redirect. Undefined if they are in a constant that holds more. */
export function withoutFlagData(project: Project, route: Route): Edit[] | undefined {
  const data = propertyOf(project, route, 'data')!;
  if (!hasOtherData(project, route)) return withoutItems(project, [data]);
  const fields = flagFields(project, route);
  const object = fields[0].parent;
  if (unwrapped(project, valueOf(data)) !== object) return undefined;
  const { type } = object.parent as ts.SatisfiesExpression;
  const check = type?.getText() === 'FeatureFlagRouteData' ? [type] : [];
  return [
    ...withoutItems(project, fields),
    ...check.map(({ end }) => ({ start: object.end, end, text: '' })),
  ];
}

function flagFields(project: Project, route: Route): Property[] {
  return [FLAG, REDIRECT].flatMap((name) => dataField(project, route, name) ?? []);
}
