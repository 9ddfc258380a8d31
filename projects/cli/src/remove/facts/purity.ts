import type ts from 'typescript';
import { Project } from '../project/project';
import {
  angularCall,
  callsGlobal,
  declarationAt,
  flagMethod,
  isAssignment,
  isConst,
  isWrapper,
  isWritten,
  memberName,
  unwrapped,
} from './syntax';

const MAX_DEPTH = 60;
const SIGNAL_MAKER =
  /^(signal|computed|linkedSignal|input|model|toSignal|(view|content)Child(ren)?)$/;
const BUILT_IN_QUERY = /^(includes|startsWith|endsWith|indexOf|trim|to(Lower|Upper)Case|isArray)$/;

/** Whether evaluating `node` changes nothing. A property that cannot be traced counts as data. */
export function isPure(project: Project, node: ts.Node): boolean {
  const { ts } = project;
  const entered = new Set<ts.Node>();

  function check(node: ts.Node, depth: number): boolean {
    if (depth > MAX_DEPTH) return false;
    const pure = (part: ts.Node | undefined): boolean => !part || check(part, depth + 1);
    const runsPurely = (callee: ts.Node): boolean => {
      if (entered.has(callee)) return true;
      entered.add(callee);
      const result = soleResult(project, callee, pure);
      return !!result && pure(result);
    };
    if (ts.isToken(node) || ts.isIdentifier(node) || ts.isFunctionLike(node)) return true;
    if (isWrapper(project, node)) return pure(node.expression);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      if (isWritten(project, node)) return false;
      const declaration = declarationAt(project, node);
      if (declaration && ts.isGetAccessor(declaration) && !runsPurely(declaration)) return false;
    } else if (ts.isCallExpression(node)) {
      if (!isQuery(project, node)) {
        const callee = declarationAt(project, node.expression);
        if (!callee || !runsPurely(callee)) return false;
      }
      return pure(node.expression) && node.arguments.every(pure);
    } else if (ts.isPrefixUnaryExpression(node)) {
      if (isWritten(project, node.operand)) return false;
    } else if (isAssignment(project, node) || !isPlainOperation(project, node)) return false;
    return !ts.forEachChild(node, (child) => !pure(child));
  }

  return check(node, 0);
}

/** What a function returns, if it does nothing else but declare constants that `isHarmless` accepts. */
export function soleResult(
  project: Project,
  node: ts.Node,
  isHarmless: (initializer: ts.Expression) => boolean,
): ts.Expression | undefined {
  const { ts } = project;
  if (!ts.isFunctionLike(node)) return undefined;
  const { body, asteriskToken, parameters } = node as ts.FunctionLikeDeclaration;
  const harmless = ({ initializer }: { initializer?: ts.Expression }): boolean =>
    !initializer || isHarmless(initializer);
  if (!body || asteriskToken || !parameters.every(harmless)) return undefined;
  if (ts.canHaveDecorators(node) && !ts.isGetAccessor(node) && ts.getDecorators(node))
    return undefined;
  if (!ts.isBlock(body)) return body;
  const last = body.statements.at(-1);
  const onlyDeclares = body.statements
    .slice(0, -1)
    .every(
      (each) => ts.isVariableStatement(each) && each.declarationList.declarations.every(harmless),
    );
  return last && ts.isReturnStatement(last) && onlyDeclares ? last.expression : undefined;
}

function isPlainOperation({ ts }: Project, node: ts.Node): boolean {
  return [
    ts.isBinaryExpression,
    ts.isConditionalExpression,
    ts.isTypeOfExpression,
    ts.isVoidExpression,
    ts.isTemplateExpression,
    ts.isTemplateSpan,
    ts.isArrayLiteralExpression,
    ts.isObjectLiteralExpression,
    ts.isPropertyAssignment,
    ts.isShorthandPropertyAssignment,
    ts.isComputedPropertyName,
    ts.isSpreadAssignment,
    ts.isSpreadElement,
  ].some((is) => is(node));
}

/** A call that only gives something: a flag, a signal, a signal's value, or a service. */
function isQuery(project: Project, call: ts.CallExpression): boolean {
  if (flagMethod(project, call) || callsGlobal(project, call, 'Boolean')) return true;
  if (/^(inject|signal|computed)$/.test(angularCall(project, call) ?? '')) return true;
  if (!call.arguments.length && isSignal(project, call.expression)) return true;
  return (
    BUILT_IN_QUERY.test(memberName(project, call.expression) ?? '') &&
    !declarationAt(project, call.expression)
  );
}

function isSignal(project: Project, node: ts.Expression): boolean {
  const { ts } = project;
  const declaration = declarationAt(project, node);
  const isHeld =
    declaration && (isConst(project, declaration) || ts.isPropertyDeclaration(declaration));
  const made = isHeld ? declaration.initializer : node;
  if (!made) return false;
  const call = unwrapped(project, made);
  return (
    SIGNAL_MAKER.test(angularCall(project, call) ?? '') ||
    flagMethod(project, call) === 'flag' ||
    (ts.isCallExpression(call) && memberName(project, call.expression) === 'asReadonly')
  );
}
