import type ts from 'typescript';
import { isJavaScript, memberName } from '../../facts/syntax';
import { filesNaming } from '../../orphans/uses/mentions';
import { importedName } from '../../project/nodes';
import { Project } from '../../project/project';
import { asPattern } from '../../text/pattern';
import { withParentheses } from '../parentheses';
import { losesProperty } from './lost-properties';
import {
  holderName,
  Results,
  resultsOf,
  resultsOfFunction,
  untypedFunctionAround,
} from './results';

// These say nothing of the values that the other side gave. In a declaration, a bare `null` or `[]`
// is seen to by `valueEdit` and `lostMeaning`.
const NOTHING = String.raw`null|undefined|\[\]|\{\}`;
const HOLDER = String.raw`EMPTY|NEVER|(of|signal|Promise\.resolve)\((${NOTHING})?\)`;
const EMPTY_HOLDER = new RegExp(`^(${HOLDER})$`);
const EMPTY_RESULT = new RegExp(`^(${HOLDER}|${NOTHING})$`);
const PASSES_TYPE_ON = /^(map|(switch|merge|concat|exhaust)Map|defer|computed|linkedSignal)$/;

/** Whether folding this choice leaves too little to infer a type from, such as `of([])` alone. */
export function losesInferredType(project: Project, choice: ts.Node): boolean {
  const { ts } = project;
  if (isJavaScript(choice)) return false;
  const { parent } = ts.isExpression(choice) ? withParentheses(project, choice) : choice;
  const isReturned = ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
  if (ts.isConditionalExpression(choice) && !isReturned) {
    const results = resultsOf(project, choice);
    const isLost = isEmptied(results, EMPTY_HOLDER) || losesProperty(project, results);
    return isLost && isTypeReliedOn(project, choice);
  }
  const owner = untypedFunctionAround(project, choice);
  if (!owner) return false;
  const results = resultsOfFunction(project, owner);
  const isInvolved = results.lost.some(({ end }) => end > choice.pos);
  const isLost = isEmptied(results, EMPTY_RESULT) || losesProperty(project, results);
  return isInvolved && isLost && isResultReliedOn(project, owner, results);
}

function isEmptied({ kept, lost }: Results, empty: RegExp): boolean {
  const isEmpty = (node: ts.Node): boolean => empty.test(node.getText());
  return kept.every(isEmpty) && !lost.every(isEmpty);
}

function isResultReliedOn(project: Project, owner: ts.Node, { kept }: Results): boolean {
  const { ts } = project;
  const { parent } = owner;
  if (ts.isCallExpression(parent)) {
    const operator = importedName(project, parent.expression, /^(rxjs|@angular\/core)/) ?? '';
    if (!PASSES_TYPE_ON.test(operator) || parent.typeArguments) return false;
    const pipe = parent.parent;
    const isPiped = ts.isCallExpression(pipe) && memberName(project, pipe.expression) === 'pipe';
    if (!isPiped) return isTypeReliedOn(project, parent);
    const later = pipe.arguments.slice(pipe.arguments.indexOf(parent) + 1);
    return later.some((each) => takesValue(project, each)) || isTypeReliedOn(project, pipe);
  }
  if (ts.isExpression(owner) && (parent as ts.VariableDeclaration).type) return false;
  const name = holderName(project, owner);
  if (!name) return false;
  return (ts.isGetAccessor(owner) && kept.length > 0) || isCalledForResult(project, name);
}

/** Whether other code takes its types from this expression, and not from an annotation. */
function isTypeReliedOn(project: Project, node: ts.Expression): boolean {
  const { ts } = project;
  const { parent } = withParentheses(project, node);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return !parent.type;
  if (ts.isAwaitExpression(parent)) return isTypeReliedOn(project, parent);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    const owner = untypedFunctionAround(project, parent);
    return !!owner && isResultReliedOn(project, owner, { kept: [node], lost: [] });
  }
  if (ts.isPropertyAccessExpression(parent)) {
    const call = parent.parent;
    const isEnd = parent.name.text === 'subscribe' && ts.isCallExpression(call);
    return !isEnd || call.arguments.some((each) => takesValue(project, each));
  }
  if (ts.isArrayLiteralExpression(parent)) return isTypeReliedOn(project, parent);
  // Such as `toSignal` and `combineLatest`, which hand the type on.
  return (
    ts.isCallExpression(parent) &&
    !!importedName(project, parent.expression, /^(rxjs|@angular\/core)/) &&
    isTypeReliedOn(project, parent)
  );
}

/** Whether an operator or an observer has a parameter with no type of its own. */
function takesValue(project: Project, node: ts.Node): boolean {
  const { ts } = project;
  if (ts.isFunctionLike(node)) return node.parameters.some(({ type }) => !type);
  return !!ts.forEachChild(node, (child) => takesValue(project, child));
}

/** Whether any code or template calls this name other than as a whole statement or an event handler. */
function isCalledForResult(project: Project, name: string): boolean {
  const call = new RegExp(String.raw`^(.*?)(?<![\w$])${asPattern(name)}\((.*)$`, 'gm');
  const isDeclaration = (before: string): boolean =>
    /\b(function|async|private|protected|public|static|override) $/.test(before);
  const isStatement = (before: string, after: string): boolean =>
    /(^|;|(?<!\{)\{|\)=")\s*((await|void) )?([\w$]+\??\.)*$/.test(before) &&
    /[;"{]/.test(after) &&
    !/\)[?!]?\./.test(after);
  return filesNaming(project, name).some((path) =>
    [...project.everyText().get(path)!.matchAll(call)].some(
      ([, before, after]) => !isDeclaration(before) && !isStatement(before, after),
    ),
  );
}
