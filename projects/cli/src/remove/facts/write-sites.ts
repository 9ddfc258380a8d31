import type ts from 'typescript';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { isWritten, memberName } from './syntax';

/** Stands for a member whose name is not known. */
export const ANY_NAME = '*';

const PATCHER = /(spyOn\w*|defineProperty|replaceProperty|stub|Reflect\.set)$/;
const ASSIGNS = String.raw`!?\s*(?:(?:\*\*|&&|\|\||\?\?|[-+*/%&|^])?=(?![=>])|\+\+|--)`;
const MEMBER_WRITE = new RegExp(
  String.raw`(?<!\bthis)(?:\.([\w$]+)|\[['"]([\w$]+)['"]\])${ASSIGNS}`,
  'g',
);
const TEMPLATE_WRITE = new RegExp(String.raw`([\w$]+)${ASSIGNS}`, 'g');

/** The places in a file that may give a member another value. */
export interface WriteSites {
  readonly writes: { readonly name: string; readonly owner: ts.Expression }[];
  /** The classes that extend or implement something. */
  readonly heirs: ts.ClassLikeDeclaration[];
  /** Each `provide: Token`. */
  readonly providers: ts.PropertyAssignment[];
}

const sitesByFile = new WeakMap<ts.SourceFile, WriteSites>();

export function writeSitesIn(project: Project, source: ts.SourceFile): WriteSites {
  const { ts } = project;
  if (sitesByFile.has(source)) return sitesByFile.get(source)!;
  const sites: WriteSites = { writes: [], heirs: [], providers: [] };
  walk(project, source, (node) => {
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      if (isWritten(project, node))
        sites.writes.push({ name: memberName(project, node) ?? ANY_NAME, owner: node.expression });
    } else if (ts.isCallExpression(node) && node.arguments.length > 1) {
      const [owner, second] = node.arguments;
      const callee = source.text.slice(
        Math.max(node.pos, node.expression.end - 30),
        node.expression.end,
      );
      if (PATCHER.test(callee) && ts.isStringLiteralLike(second))
        sites.writes.push({ name: second.text, owner });
      else if (callee.endsWith('Object.assign')) sites.writes.push({ name: ANY_NAME, owner });
    } else if (ts.isClassLike(node) && node.heritageClauses) sites.heirs.push(node);
    else if (ts.isPropertyAssignment(node) && (node.name as ts.Identifier).text === 'provide')
      sites.providers.push(node);
  });
  sitesByFile.set(source, sites);
  return sites;
}

/** The names that text which is not parsed assigns on anything but `this`. */
export function membersWrittenIn(text: string): string[] {
  return [...text.matchAll(MEMBER_WRITE)]
    .filter(({ index }) => !/\[(class|style|attr)$/.test(text.slice(Math.max(0, index - 6), index)))
    .map(([, dotted, quoted]) => dotted ?? quoted);
}

/** The names that a template's handlers and two-way bindings assign. */
export function namesWrittenByTemplate(text: string): string[] {
  const bindings = text.matchAll(/(\)\]|\)|\bbindon-[\w-]+|\bon-[\w-]+)\s*=\s*("[^"]*"|'[^']*')/g);
  return [...bindings].flatMap(([, kind, code]) =>
    kind === ')]' || kind.startsWith('bindon')
      ? (code.match(/[\w$]+/g)?.slice(-1) ?? [])
      : [...code.matchAll(TEMPLATE_WRITE)].map(([, name]) => name),
  );
}
