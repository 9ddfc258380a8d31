import type ts from 'typescript';
import { constructorAssignments } from '../../scan/values/classes';
import { Project } from '../project/project';
import { angularCall, declarationAt, isConst, unwrapped } from './syntax';

const MAX_DEPTH = 20;

/** Whether an object is surely there, so that a `?.` after it changes nothing. */
export function isPresent(project: Project, wrapped: ts.Expression, depth = 0): boolean {
  const { ts, evaluator } = project;
  const node = unwrapped(project, wrapped);
  const present = (part: ts.Expression): boolean => isPresent(project, part, depth + 1);
  // Flagline's service is provided in the root, so it is there even where it is optional.
  const isService = (): boolean =>
    evaluator.expression(node).every(({ member }) => member?.('isFeatureEnabled')?.[0]?.api);
  if (depth > MAX_DEPTH) return false;
  if (node.kind === ts.SyntaxKind.ThisKeyword || ts.isNewExpression(node)) return true;
  if (ts.isCallExpression(node) && angularCall(project, node) === 'inject')
    return node.arguments.length === 1 || isService();
  if (ts.isOptionalChain(node) && !present(node.expression)) return false;

  const declaration = declarationAt(project, node);
  if (!declaration) return false;
  if (isConst(project, declaration)) {
    const { initializer, type } = declaration;
    return initializer ? present(initializer) : !!type && ts.isTypeReferenceNode(type);
  }
  if (ts.isPropertyDeclaration(declaration)) {
    const { initializer, parent, name } = declaration;
    const assigned = constructorAssignments(evaluator, parent, evaluator.name(name));
    const isUnconditional = (each: ts.Node): boolean =>
      ts.isConstructorDeclaration(each.parent.parent.parent.parent);
    if (!initializer && !assigned.some(isUnconditional)) return false;
    return (!initializer || present(initializer)) && assigned.every(present);
  }
  if (!ts.isParameter(declaration)) return false;
  const { parent, questionToken, type } = declaration;
  if (ts.isConstructorDeclaration(parent) && ts.getDecorators(parent.parent)) {
    const isOptional = ts
      .getDecorators(declaration)
      ?.some((each) => /Optional/.test(each.getText()));
    return !isOptional || isService();
  }
  return !questionToken && !!type && ts.isTypeReferenceNode(type);
}
