import type ts from 'typescript';
import { Argument, Sightings } from '../sightings';
import { Template } from '../templates/template';
import { Evaluator } from '../values/evaluator';
import { Values } from '../values/value';
import { templatesOf } from './components';

const ROUTE_FIELD = 'requiredFeatureFlag';

/** Notes the flags that a file's code reads, and gives the templates of its components. */
export function scanCode(
  evaluator: Evaluator,
  source: ts.SourceFile,
  sightings: Sightings,
  read: (path: string) => string,
): Template[] {
  const { ts } = evaluator;
  const templates: Template[] = [];
  const argument = (node: ts.Node, values: Values = evaluator.expression(node)): Argument => ({
    values,
    place: { source, offset: node.getStart(), end: node.end },
  });

  function inspect(node: ts.Node): void {
    if (ts.isCallExpression(node) && node.arguments.length) {
      const callee = node.expression;
      sightings.addCall(
        evaluator.expression(callee),
        (index) => node.arguments[index] && argument(node.arguments[index]),
        ts.isPropertyAccessExpression(callee)
          ? { name: callee.name.text, receiver: evaluator.expression(callee.expression) }
          : undefined,
      );
    } else if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
      if (evaluator.name(node.name) === ROUTE_FIELD)
        sightings.addCondition(argument(node, evaluator.declaration(node)));
    } else if (
      ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.EqualsToken
    ) {
      const { left, right } = node;
      const field = ts.isElementAccessExpression(left)
        ? evaluator.expression(left.argumentExpression)[0]?.text
        : ts.isPropertyAccessExpression(left) && left.name.text;
      if (field === ROUTE_FIELD) sightings.addCondition(argument(right));
    } else if (ts.isClassDeclaration(node)) {
      templates.push(...templatesOf(evaluator, node, sightings, read));
    }
  }

  // Generated code can nest deeper than the call stack allows.
  const pending: ts.Node[] = [source];
  for (let node = pending.pop(); node; node = pending.pop()) {
    inspect(node);
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return templates;
}
