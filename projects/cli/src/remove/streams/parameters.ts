import type ts from 'typescript';
import { mentionsIn } from '../code/names';
import { literalText } from '../constants/literals';
import { valueEdit } from '../constants/values';
import { factsOf } from '../facts/known';
import { asCallback, Callback, flowInto, flowOf, handlersOf, isCallOf } from '../facts/pipes';
import { declarationAt, flagMethod, isAssignment } from '../facts/syntax';
import { rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { itemDeletions } from '../text/layout';
import { Step } from './step';

/** Writes the value that a callback is given where it is used, and drops the parameter. */
export function withoutParameter(project: Project, call: ts.CallExpression): Step | undefined {
  const { ts } = project;
  const callback = asCallback(project, handlersOf(project, call.arguments)?.get('next'));
  if (callback?.parameters.length !== 1) return undefined;
  if (callback.type && ts.isTypePredicateNode(callback.type)) return undefined;
  const [parameter] = callback.parameters;
  const { name } = parameter;
  if (ts.isIdentifier(name)) {
    const uses = inlinedUses(project, parameter, callback);
    return uses && { edits: [parameterRemoval(project, callback), ...uses] };
  }
  const elements: readonly ts.ArrayBindingElement[] = name.elements;
  const bindings = elements.filter(ts.isBindingElement);
  // A rest element would take in what a binding no longer does.
  if (bindings.some(({ dotDotDotToken }) => dotDotDotToken)) return undefined;
  for (const binding of bindings) {
    const uses = inlinedUses(project, binding, callback);
    if (!uses) continue;
    const removal =
      bindings.length === 1
        ? [parameterRemoval(project, callback)]
        : elementRemoval(project, name, elements.indexOf(binding), 'leave a hole');
    return { edits: [...removal, ...uses] };
  }
  return undefined;
}

/** Takes an element out of a pattern. In an array, the later ones move up or keep their places. */
export function elementRemoval(
  { ts }: Project,
  pattern: ts.BindingPattern,
  index: number,
  mode: 'close up' | 'leave a hole',
): Edit[] {
  const elements: readonly ts.ArrayBindingElement[] = pattern.elements;
  if (!elements[index]) return [];
  const needsHole =
    mode === 'leave a hole' && ts.isArrayBindingPattern(pattern) && index < elements.length - 1;
  if (!needsHole && !elements.some(ts.isOmittedExpression)) {
    const { text } = pattern.getSourceFile();
    return itemDeletions(text, elements.map(rangeOf), (each) => each === index);
  }
  const texts = elements.map((each) => each.getText());
  texts.splice(index, 1, ...(needsHole ? [''] : []));
  while (texts.at(-1) === '') texts.pop();
  return [{ ...rangeOf(pattern), text: `[${texts.join(', ')}]` }];
}

/** Puts the known value of a parameter, or of a part of one, in place of each of its uses. */
export function inlinedUses(
  project: Project,
  declaration: ts.ParameterDeclaration | ts.BindingElement,
  callback: Callback,
): Edit[] | undefined {
  const { ts } = project;
  if (!ts.isIdentifier(declaration.name) || !factsOf(project).declaration(declaration))
    return undefined;
  const uses = mentionsIn(project, callback, [declaration.name.text]).filter(
    (each) => each !== declaration.name && declarationAt(project, each) === declaration,
  );
  const settled = new Set(uses.map((use) => widestSettled(project, use)));
  const edits = [...settled]
    .filter((node) => !ts.findAncestor(node.parent, (outer) => settled.has(outer as ts.Expression)))
    .map((node) => valueInPlaceOf(project, node, callback));
  return edits.every((each) => !!each) ? edits : undefined;
}

/** `!on` becomes `false`, and not `!true`. */
function widestSettled(project: Project, use: ts.Expression): ts.Expression {
  const { parent } = use;
  const isSettled =
    project.ts.isExpression(parent) && factsOf(project).expression(parent)?.kind === 'value';
  return isSettled ? widestSettled(project, parent) : use;
}

function valueInPlaceOf(
  project: Project,
  node: ts.Expression,
  callback: Callback,
): Edit | undefined {
  const { ts } = project;
  const known = factsOf(project).expression(node);
  if (known?.kind !== 'value' || ts.isTypeQueryNode(node.parent)) return undefined;
  const read = readForField(project, node, callback);
  if (read) return { ...rangeOf(node), text: read };
  if (ts.isShorthandPropertyAssignment(node.parent)) {
    const literal = literalText(known.value, node.getSourceFile());
    return { ...rangeOf(node), text: `${node.getText()}: ${literal}` };
  }
  const edit = valueEdit(project, node, known.value);
  return 'reason' in edit ? undefined : edit;
}

export function parameterRemoval({ ts }: Project, callback: Callback): Edit {
  const { parameters } = callback;
  const closing = callback.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  return closing
    ? { start: parameters.pos, end: closing.getStart(), text: '' }
    : { ...rangeOf(parameters[0]), text: '()' };
}

/**
 * A field that a constructor sets from the stream gets a plain read and not a literal, so that
 * what the field decides is still known to come from the flag, and is folded.
 */
function readForField(
  project: Project,
  use: ts.Expression,
  callback: Callback,
): string | undefined {
  const { ts } = project;
  const runner = ts.findAncestor(callback.parent, ts.isFunctionLike);
  if (!isAssignment(project, use.parent) || !runner || !ts.isConstructorDeclaration(runner))
    return undefined;
  const call = ts.findAncestor(callback, ts.isCallExpression)!;
  const read = isCallOf(project, call, 'subscribe')
    ? flowOf(project, call.expression.expression).source
    : flowInto(project, call)?.source;
  if (!read || !isCallOf(project, read, flagMethod(project, read) ?? '')) return undefined;
  const facts = factsOf(project);
  const [stream, given] = [facts.expression(read), facts.expression(use)];
  if (stream?.kind !== 'observable' || stream.of.kind !== 'value' || given?.kind !== 'value')
    return undefined;
  const owner = read.expression.expression.getText();
  const negation = stream.of.value === given.value ? '' : '!';
  return typeof given.value === 'boolean' && ts.isArrowFunction(callback)
    ? `${negation}${owner}.isFeatureEnabled(${read.arguments[0].getText()})`
    : undefined;
}
