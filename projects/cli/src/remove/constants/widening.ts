import type ts from 'typescript';
import { factsOf } from '../facts/known';
import {
  declarationAt,
  hasModifier,
  isAssignment,
  memberName,
  operatorOf,
  unwrapped,
} from '../facts/syntax';
import { walk } from '../project/nodes';
import { perProject, Project } from '../project/project';

/** The type that a constant in this place must be cast to, for the code around it to compile. */
export function castFor(project: Project, place: ts.Node, type: string): string | undefined {
  const { ts } = project;
  const { parent } = place;
  if (ts.isSwitchStatement(parent)) return type;
  if (ts.isCaseClause(parent))
    return parent.parent.parent.expression.kind === ts.SyntaxKind.TrueKeyword ? type : undefined;
  if (isComparison(project, parent)) return undefined;
  const holder = isAssignment(project, parent) ? declarationAt(project, parent.left) : parent;
  if (!holder) return undefined;
  const isField = ts.isPropertyDeclaration(holder);
  if (
    !isField &&
    !ts.isVariableDeclaration(holder) &&
    !(holder !== parent && ts.isParameter(holder))
  )
    return undefined;
  const isShared = isField || hasModifier(project, holder, ts.ModifierFlags.Export);
  if (isField && holder === parent) {
    if (holder.type || !hasModifier(project, holder, ts.ModifierFlags.Readonly)) return undefined;
    // A subclass or the constructor gives it another value.
    if (!factsOf(project).declaration(holder)) return type;
  }
  const files = comparedNames(project).get(holder.name.getText());
  return files && (isShared || files.has(place.getSourceFile()))
    ? (holder.type?.getText() ?? type)
    : undefined;
}

/** Whether TypeScript would widen a lone literal here, where it kept a choice between two. */
export function isInferredResult({ ts }: Project, place: ts.Node): boolean {
  const { parent } = place;
  if (!ts.isReturnStatement(parent) && !ts.isArrowFunction(parent)) return false;
  return !ts.findAncestor(parent, ts.isFunctionLike)?.type;
}

function isComparison(project: Project, node: ts.Node): node is ts.BinaryExpression {
  return /^[!=]==?$/.test(operatorOf(project, node) ?? '');
}

/** The files in which each name is compared in a way that stays. */
const comparedNames = perProject((project) => {
  const { ts } = project;
  const files = new Map<string, Set<ts.SourceFile>>();
  for (const source of [...project.sources, ...project.specs]) {
    const isFolded = (node: ts.Expression): boolean =>
      !project.specs.includes(source) && !!factsOf(project).expression(node);
    if (!/[!=]=|\bswitch\b/.test(source.text)) continue;
    walk(project, source, (node) => {
      const operands = ts.isSwitchStatement(node)
        ? [node.expression]
        : isComparison(project, node) && !isFolded(node)
          ? [node.left, node.right]
          : [];
      for (const operand of operands.map((each) => unwrapped(project, each))) {
        const name = ts.isIdentifier(operand) ? operand.text : memberName(project, operand);
        if (name) files.set(name, (files.get(name) ?? new Set()).add(source));
      }
    });
  }
  return files;
});
