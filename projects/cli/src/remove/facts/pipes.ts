import type ts from 'typescript';
import { constructorAssignments } from '../../scan/values/classes';
import { importedName, walk } from '../project/nodes';
import { Project } from '../project/project';
import { declarationAt, hasModifier, isWrapper } from './syntax';

const PACKAGES = /^(rxjs(\/operators)?|@angular\/core\/rxjs-interop)$/;

/** Operators that subscribe to what their callback returns. */
export const FLATTENING = /^(switch|merge|concat|exhaust|flat)Map$/;

/** Operators that may hold back or drop values, but emit no others. */
export const PASSING =
  /^(tap|filter|take|takeWhile|takeUntil|takeUntilDestroyed|first|skip|skipWhile|distinctUntilChanged|share|shareReplay|delay|debounceTime|auditTime|throttleTime|observeOn|finalize|retry)$/;

export type Callback = ts.ArrowFunction | ts.FunctionExpression | ts.MethodDeclaration;

/** A stream, and the operators that it has gone through at some point of a pipe. */
export interface Flow {
  readonly source: ts.Expression;
  readonly operators: readonly ts.Expression[];
}

/** A call of a function of RxJS, or of Angular's bridge to it. */
interface RxCall {
  readonly name: string;
  readonly args: readonly ts.Expression[];
}

export type MethodCall = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

export function rxName(project: Project, node: ts.Node): string {
  return importedName(project, node, PACKAGES) ?? '';
}

/** The name is empty for anything else. */
export function rxCall(project: Project, node: ts.Node): RxCall {
  return project.ts.isCallExpression(node)
    ? { name: rxName(project, node.expression), args: node.arguments }
    : { name: '', args: [] };
}

export function isCallOf({ ts }: Project, node: ts.Node, method: string): node is MethodCall {
  return (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === method
  );
}

/** The call of this method on `node`, if that is how it is used. */
export function callOn(project: Project, node: ts.Node, method: string): MethodCall | undefined {
  const call = node.parent?.parent;
  return call && isCallOf(project, call, method) && call.expression.expression === node
    ? call
    : undefined;
}

export function flowOf(project: Project, node: ts.Expression): Flow {
  if (isWrapper(project, node)) return flowOf(project, node.expression);
  if (!isCallOf(project, node, 'pipe')) return { source: node, operators: [] };
  const { source, operators } = flowOf(project, node.expression.expression);
  return { source, operators: [...operators, ...node.arguments] };
}

/** What reaches an operator, if it stands in a pipe. */
export function flowInto(project: Project, operator: ts.Expression): Flow | undefined {
  if (!isCallOf(project, operator.parent, 'pipe')) return undefined;
  const { source, operators } = flowOf(project, operator.parent);
  const index = operators.indexOf(operator);
  return index < 0 ? undefined : { source, operators: operators.slice(0, index) };
}

/** The operators that follow a stream or an operator, and the expression that they end in. */
export function downstreamOf(
  project: Project,
  node: ts.Expression,
): { readonly operators: readonly ts.Expression[]; readonly whole: ts.Expression } {
  const { parent } = node;
  const isOperator = isCallOf(project, parent, 'pipe') && parent.arguments.includes(node);
  const pipe = isOperator ? parent : callOn(project, node, 'pipe');
  if (!pipe) return { operators: [], whole: node };
  const { operators, whole } = downstreamOf(project, pipe);
  return {
    operators: [...pipe.arguments.slice(pipe.arguments.indexOf(node) + 1), ...operators],
    whole,
  };
}

export function asCallback({ ts }: Project, node: ts.Node | undefined): Callback | undefined {
  return node &&
    (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node))
    ? node
    : undefined;
}

/** The callback of an operator that is given nothing else. */
export function soleCallback(project: Project, { args }: RxCall): Callback | undefined {
  return args.length === 1 ? asCallback(project, args[0]) : undefined;
}

/** Whether a call runs its body to the end and gives what it returns. */
export function isPlain(project: Project, callback: Callback): boolean {
  return !hasModifier(project, callback, project.ts.ModifierFlags.Async) && !callback.asteriskToken;
}

/** What a function gives, if returning it is all that the function does. */
export function returnedBy(
  project: Project,
  callback: Callback | undefined,
): ts.Expression | undefined {
  const { ts } = project;
  if (!callback?.body || !isPlain(project, callback)) return undefined;
  if (!ts.isBlock(callback.body)) return callback.body;
  const [first, second] = callback.body.statements;
  return first && !second && ts.isReturnStatement(first) ? first.expression : undefined;
}

/** The handlers that `subscribe` or `tap` is given, by name. Undefined if they cannot be told. */
export function handlersOf(
  project: Project,
  args: readonly ts.Expression[],
): ReadonlyMap<string, ts.Node> | undefined {
  const { ts, evaluator } = project;
  const [first] = args;
  if (args.some(ts.isSpreadElement)) return undefined;
  if (!first || !ts.isObjectLiteralExpression(first))
    return new Map(args.map((each, index) => [['next', 'error', 'complete'][index], each]));
  if (first.properties.some(({ name }) => !evaluator.name(name))) return undefined;
  return new Map(
    first.properties.map((each) => [
      evaluator.name(each.name)!,
      ts.isPropertyAssignment(each) ? each.initializer : each,
    ]),
  );
}

/** The expression that a name was given, or that a function or a getter returns. */
export function definitionOf(project: Project, node: ts.Expression): ts.Expression | undefined {
  const { ts, evaluator } = project;
  const declaration = declarationAt(project, ts.isCallExpression(node) ? node.expression : node);
  if (!declaration || ts.isParameter(declaration)) return undefined;
  if (ts.isFunctionLike(declaration))
    return returnedBy(project, declaration as ts.MethodDeclaration);
  let { initializer } = declaration as ts.VariableDeclaration;
  if (!initializer && ts.isPropertyDeclaration(declaration)) {
    const name = evaluator.name(declaration.name);
    [initializer] = constructorAssignments(evaluator, declaration.parent, name);
  }
  return ts.isCallExpression(node)
    ? returnedBy(project, asCallback(project, initializer))
    : initializer;
}

const callsByFile = new WeakMap<ts.SourceFile, ts.CallExpression[]>();

/** The calls in a file, outer ones first. */
export function callsIn(project: Project, source: ts.SourceFile): readonly ts.CallExpression[] {
  if (!callsByFile.has(source)) {
    const calls: ts.CallExpression[] = [];
    walk(project, source, (node) => void (project.ts.isCallExpression(node) && calls.push(node)));
    callsByFile.set(source, calls);
  }
  return callsByFile.get(source)!;
}
