import type ts from 'typescript';
import { addImport } from '../../code/imports';
import { Project } from '../../project/project';
import { Edit } from '../../text/edits';
import { indentAt, newlineOf } from '../../text/layout';
import { replacement } from '../items';
import { propertyOf } from '../literals';
import { Destination, quoted } from './destination';
import { GuardKind, guardsOf, isFlagGuard } from './guards';
import { fieldText, hasField, hasOtherData, withoutFlagData } from './route-data';
import { Route } from './route-tree';

const MAX_LINE = 100;
const MATCHING = ['path', 'matcher', 'pathMatch', 'outlet'];

/** Which guard refuses a route. Its owner is that route or one above. */
export interface Refusal {
  readonly owner: Route;
  readonly kind: GuardKind;
  readonly hasChildren: boolean;
}

/** Makes the route a `redirectTo` for the URLs that its guard was asked about. */
export function asRedirect(
  project: Project,
  route: Route,
  { kind, hasChildren }: Refusal,
  { code }: Destination,
): Edit[] {
  const path = fieldText(project, route, 'path');
  const takesLongerUrls = kind === 'canMatch' || hasChildren;
  const pathMatch = takesLongerUrls ? 'prefix' : 'full';
  const fields = fieldsOf(project, route, MATCHING);
  const isImplied = path === '**' || (takesLongerUrls && path !== '');
  if (!isImplied && fieldText(project, route, 'pathMatch') !== pathMatch) {
    const given = propertyOf(project, route, 'pathMatch');
    if (given && !takesLongerUrls) fields.splice(fields.indexOf(textWithComments(given)), 1);
    if (!given || !takesLongerUrls) fields.push(`pathMatch: ${quoted(route, pathMatch)}`);
  }
  return [rewritten(route, [...fields, `redirectTo: ${code}`])];
}

/** Keeps the guards that answer first, and puts one that always redirects in place of the rest. */
export function asRedirectingGuard(
  project: Project,
  route: Route,
  { kind, hasChildren }: Refusal,
  { url, code }: Destination,
): Edit[] | undefined {
  const { ts } = project;
  const guards = guardsOf(project, route, kind);
  const position = guards.findIndex((guard) => isFlagGuard(project, guard));
  const isForChildren = kind === 'canActivateChild';
  const earlier = isForChildren
    ? guardsOf(project, route, 'canActivate')
    : guards.slice(0, position);
  const isPlain = ({ parent }: ts.Node): boolean =>
    ts.isArrayLiteralExpression(parent) && !ts.isCallExpression(parent.parent);
  if (url.includes('/:') || !earlier.every(isPlain) || (isForChildren && position))
    return undefined;

  // Other guards may read the route's data and providers.
  const isMatching = kind === 'canMatch';
  const keepsGuards = earlier.length > 0 || (!isMatching && hasField(project, route, 'canMatch'));
  const data = hasOtherData(project, route) ? remainingData(project, route) : [];
  if (!data) return undefined;
  const source = route.getSourceFile();
  const inject = addImport(project, source, 'inject', '@angular/core');
  const router = addImport(project, source, 'Router', '@angular/router');
  const redirect = `() => ${inject.name}(${router.name}).parseUrl(${code})`;
  const list = [...earlier.map((guard) => guard.getText()), redirect].join(', ');
  const rest = hasChildren && !isMatching ? `{ path: ${quoted(route, '**')}, children: [] }` : '';
  const fields = [
    ...fieldsOf(project, route, isMatching ? MATCHING : [...MATCHING, 'canMatch']),
    `${isMatching ? kind : 'canActivate'}: [${list}]`,
    ...data,
    ...fieldsOf(project, route, keepsGuards ? ['providers'] : []),
    `children: [${rest}]`,
  ];
  return [...inject.edits, ...router.edits, rewritten(route, fields)];
}

function remainingData(project: Project, route: Route): string[] | undefined {
  const field = propertyOf(project, route, 'data')!;
  const start = field.getStart();
  const edits = withoutFlagData(project, route);
  const text = edits?.reduceRight(
    (rest, edit) => rest.slice(0, edit.start - start) + edit.text + rest.slice(edit.end - start),
    field.getText(),
  );
  return text === undefined ? undefined : [text];
}

function fieldsOf(project: Project, route: Route, names: readonly string[]): string[] {
  return route.properties
    .filter(({ name }) => names.includes(project.evaluator.name(name) ?? ''))
    .map(textWithComments);
}

function textWithComments(field: ts.Node): string {
  return field.getFullText().trim();
}

function rewritten(route: Route, fields: readonly string[]): Edit {
  const { text } = route.getSourceFile();
  const indent = indentAt(text, route.getStart());
  const oneLine = `{ ${fields.join(', ')} }`;
  if (!oneLine.includes('\n') && indent.length + oneLine.length < MAX_LINE)
    return replacement(route, oneLine);
  const newline = newlineOf(text);
  const written = indentAt(text, route.properties[0].getStart());
  const inner = written === indent ? `${indent}  ` : written;
  const lines = fields.map((field) => `${inner}${field},${newline}`);
  return replacement(route, `{${newline}${lines.join('')}${indent}}`);
}
