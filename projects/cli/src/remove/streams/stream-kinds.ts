import type ts from 'typescript';
import { literalOf } from '../facts/literals';
import {
  definitionOf,
  FLATTENING,
  flowOf,
  isCallOf,
  rxCall,
  rxName,
  soleCallback,
} from '../facts/pipes';
import { isPure } from '../facts/purity';
import {
  declarationAt,
  flagMethod,
  hasModifier,
  isConst,
  memberName,
  unwrapped,
} from '../facts/syntax';
import { isReassigned, isSettled } from '../facts/writes';
import { Project } from '../project/project';

const MAX_DEPTH = 20;
const CREATION =
  /^(of|from|defer|combineLatest|forkJoin|merge|concat|timer|interval|fromEvent|throwError|toObservable)$/;
const STREAM_TYPE = /^(Observable|\w*Subject|EventEmitter)<[^|]*>$/;
const ONE_FOR_ONE =
  /^(map|tap|filter|select|distinctUntilChanged|distinctUntilKeyChanged|take|first|skip|takeWhile|takeUntil|takeUntilDestroyed|withLatestFrom|finalize)$/;
/** Operators that share nothing between subscribers. */
const STATELESS =
  /^(map|tap|filter|take|catchError|distinctUntilChanged|(switch|merge|concat)Map)$/;
const LIBRARY_SOURCE = /\b(HttpClient|Store|ActivatedRoute|Router|Form(Control|Group)|Actions)\b/;

/** Whether `node` is surely an observable, and not a promise or an array that stands for one. */
export function isObservable(project: Project, wrapped: ts.Expression, depth = 0): boolean {
  const { ts } = project;
  const node = unwrapped(project, wrapped);
  if (depth > MAX_DEPTH || ts.isOptionalChain(node)) return false;
  if (isCallOf(project, node, 'pipe') || isCallOf(project, node, 'asObservable')) return true;
  if (CREATION.test(rxCall(project, node).name) || /^(EMPTY|NEVER)$/.test(rxName(project, node)))
    return true;
  if (ts.isNewExpression(node))
    return /(Subject|Observable)$/.test(rxName(project, node.expression));
  if (isFlagStream(project, node) || isFromLibrary(project, node)) return true;
  const declaration = declarationAt(project, ts.isCallExpression(node) ? node.expression : node);
  const { type } = (declaration ?? {}) as Partial<ts.VariableDeclaration>;
  if (type) return STREAM_TYPE.test(type.getText());
  const definition = definitionOf(project, node);
  return !!definition && isObservable(project, definition, depth + 1);
}

/** Whether a stream gives a new subscriber at most one value before `subscribe` returns. */
export function startsWithOneAtMost(project: Project, node: ts.Expression, depth = 0): boolean {
  const { ts } = project;
  const { source, operators } = flowOf(project, node);
  const isOneForOne = (operator: ts.Expression): boolean =>
    ONE_FOR_ONE.test(rxCall(project, operator).name);
  if (depth > MAX_DEPTH || !operators.every(isOneForOne)) return false;
  const { name, args } = rxCall(project, source);
  if (name === 'of') return args.length === 1 && !ts.isSpreadElement(args[0]);
  if (/^(timer|interval|fromEvent|forkJoin|toObservable)$/.test(name)) return true;
  if (ts.isNewExpression(source))
    return /^(Behavior|Async)?Subject$/.test(rxName(project, source.expression));
  if (isFlagStream(project, source) || isFromLibrary(project, source)) return true;
  const origin = isCallOf(project, source, 'asObservable')
    ? source.expression.expression
    : definitionOf(project, source);
  return !!origin && startsWithOneAtMost(project, origin, depth + 1);
}

/** Whether an operator does nothing until a value reaches it, and nothing at the end. */
export function needsValue(project: Project, operator: ts.Expression): boolean {
  const call = rxCall(project, operator);
  if (call.name === 'tap') return !!soleCallback(project, call);
  const isIdle =
    FLATTENING.test(call.name) ||
    /^(map|filter|take|takeUntil|takeUntilDestroyed|distinctUntilChanged|delay|catchError|shareReplay)$/.test(
      call.name,
    );
  return isIdle && call.args.every((each) => isPure(project, each));
}

/** Whether an expression gives the same at `place` as it would at any later time. */
export function isTimeless(project: Project, wrapped: ts.Expression, place: ts.Node): boolean {
  const { ts } = project;
  const node = unwrapped(project, wrapped);
  const timeless = (part: ts.Expression): boolean => isTimeless(project, part, place);
  if (literalOf(project, node) || /^(EMPTY|NEVER)$/.test(rxName(project, node))) return true;
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(timeless);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every(
      (each) => ts.isPropertyAssignment(each) && timeless(each.initializer),
    );
  const { name, args } = rxCall(project, node);
  if (name === 'of' || STATELESS.test(name)) return args.every(timeless);
  if (ts.isArrowFunction(node)) return true;
  if (ts.isTemplateExpression(node))
    return node.templateSpans.every(({ expression }) => timeless(expression));
  // Building a pipe or a request starts nothing.
  if (
    isCallOf(project, node, 'pipe') ||
    (ts.isCallExpression(node) && isFromLibrary(project, node))
  )
    return (
      timeless((node.expression as ts.AccessExpression).expression) &&
      node.arguments.every(timeless)
    );
  const declaration = declarationAt(project, node);
  if (!declaration) return false;
  const isEarlier =
    declaration.getSourceFile() !== place.getSourceFile() || declaration.end <= place.pos;
  if (ts.isParameter(declaration) && ts.isIdentifier(node))
    return !isReassigned(project, declaration);
  if (ts.isIdentifier(node)) return isConst(project, declaration) && isEarlier;
  if (!ts.isPropertyAccessExpression(node) || node.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return false;
  const member = ts.findAncestor(place, ts.isClassElement);
  const isAfterFields = !!member && !ts.isPropertyDeclaration(member);
  // A field's initializer may run before a parameter of the constructor is stored.
  if (ts.isParameter(declaration))
    return isAfterFields && !declaration.getSourceFile().text.includes(`${node.getText()} = `);
  if (!ts.isPropertyDeclaration(declaration)) return false;
  const isFixed =
    hasModifier(project, declaration, ts.ModifierFlags.Readonly) || isSettled(project, declaration);
  return isFixed && (isEarlier || isAfterFields) && !!declaration.initializer;
}

function isFlagStream(project: Project, node: ts.Expression): boolean {
  return /^(getFlag|isFeatureEnabledAsync)$/.test(flagMethod(project, node) ?? '');
}

/** A request, a selection from a store, or what the router or a form reports. */
function isFromLibrary(project: Project, node: ts.Expression): boolean {
  const { ts } = project;
  const member = ts.isCallExpression(node) ? node.expression : node;
  const isStream = ts.isCallExpression(node)
    ? /^(get|post|put|patch|delete|select)$/
    : /^(params|paramMap|queryParams|queryParamMap|data|events|valueChanges|statusChanges)$/;
  if (!isStream.test(memberName(project, member) ?? '') || declarationAt(project, member))
    return false;
  const owner = declarationAt(project, (member as ts.AccessExpression).expression);
  const { type, initializer } = (owner ?? {}) as Partial<ts.PropertyDeclaration>;
  const text = (type ?? initializer)?.getText() ?? '';
  // A form's `get` gives a control.
  return LIBRARY_SOURCE.test(text) && !(ts.isCallExpression(node) && text.includes('Form'));
}
