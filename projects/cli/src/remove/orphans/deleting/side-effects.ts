import type ts from 'typescript';
import { factsOf } from '../../facts/known';
import { isPure } from '../../facts/purity';
import { declarationAt, memberName, unwrapped } from '../../facts/syntax';
import { importedName } from '../../project/nodes';
import { Project } from '../../project/project';
import { plainWriteOf } from '../uses/references';
import { Sweep } from './sweep';

const INERT_BUILT_IN = /^((Weak)?(Map|Set)|Date|RegExp|Error)$/;
const INERT_OF_ANGULAR = /^(EventEmitter|InjectionToken|Form(Control|Group|Array)|linkedSignal)$/;
const EAGER_OF_RXJS = /^(first|last)ValueFrom$/;

/** Whether nothing is lost when an expression is not evaluated. */
export function isDisposable(project: Project, expression: ts.Expression): boolean {
  const { ts } = project;
  if (isPure(project, expression) || factsOf(project).expression(expression)) return true;
  const node = unwrapped(project, expression);
  const disposable = (part: ts.Expression): boolean => isDisposable(project, part);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(disposable);
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const callee = node.expression;
  if (!(node.arguments ?? []).every(disposable)) return false;
  // A stream does nothing until something subscribes.
  if (/^(pipe|asObservable|asReadonly)$/.test(memberName(project, callee) ?? ''))
    return disposable((callee as ts.AccessExpression).expression);
  const ofRxjs = importedName(project, callee, /^rxjs(\/operators)?$/);
  if (ofRxjs) return !EAGER_OF_RXJS.test(ofRxjs);
  return (
    INERT_OF_ANGULAR.test(importedName(project, callee, /^@angular\//) ?? '') ||
    (INERT_BUILT_IN.test(callee.getText()) && !declarationAt(project, callee))
  );
}

/** Whether a statement can be cut down to this part of it, which has side effects. */
export function canStandAlone({ ts }: Project, part: ts.Expression, statement: ts.Node): boolean {
  const isAction =
    ts.isCallExpression(part) || ts.isAwaitExpression(part) || ts.isNewExpression(part);
  const text = part.getText();
  // Without a semicolon before it, a bracket would continue the line above.
  const isSeparate =
    /^[\w$]/.test(text) || /[;{]/.test(part.getSourceFile().text[statement.pos - 1]);
  return isAction && isSeparate && !/^(\{|(async\s+)?function\b|class\b)/.test(text);
}

export function keepOnly(sweep: Sweep, part: ts.Expression, statement: ts.Node): void {
  sweep.rewrite(statement, { start: statement.getStart(), end: part.getStart(), text: '' });
}

/** Deletes all of these writes but for their side effects, or gives false and deletes none. */
export function deleteWrites(sweep: Sweep, targets: readonly ts.Node[]): boolean {
  const { project } = sweep;
  const { ts } = project;
  const steps = targets.map((target) => {
    const write = plainWriteOf(project, target)!;
    const statement = write.parent;
    if (!ts.isExpressionStatement(statement)) return undefined;
    if (!ts.isBinaryExpression(write) || isDisposable(project, write.right))
      return () => deleteStatement(sweep, statement);
    return canStandAlone(project, write.right, statement)
      ? () => keepOnly(sweep, write.right, statement)
      : undefined;
  });
  if (steps.includes(undefined)) return false;
  steps.forEach((step) => step!());
  return true;
}

/** Takes along an `if` that then has nothing to do. */
function deleteStatement(sweep: Sweep, statement: ts.Node): void {
  const { project } = sweep;
  const { ts } = project;
  sweep.delete(statement);
  const body = ts.isBlock(statement.parent) ? statement.parent : statement;
  const choice = body.parent;
  const isEmpty = (branch: ts.Statement | undefined): boolean =>
    !branch || !sweep.stays(branch) || (ts.isBlock(branch) && !branch.statements.some(sweep.stays));
  if (!ts.isIfStatement(choice) || !isPure(project, choice.expression)) return;
  if (isEmpty(choice.thenStatement) && isEmpty(choice.elseStatement))
    deleteStatement(sweep, choice);
}

export function cannotDelete(name: string): string {
  return `nothing reads "${name}" any more, but deleting it may lose a side effect. Delete it by hand, and keep what must still run.`;
}
