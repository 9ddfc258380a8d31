import type ts from 'typescript';
import { decidingOperand } from '../code/logical';
import { LOST_TYPE } from '../code/lost-meaning';
import {
  isMisreadAt,
  takesAnyExpression,
  withoutParentheses,
  withParentheses,
} from '../code/parentheses';
import { Refusal } from '../code/step';
import { factsOf } from '../facts/known';
import { declarationAt, flagMethod, isAssignment, isJavaScript } from '../facts/syntax';
import { sampleOf } from '../facts/types';
import { rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { literalText } from './literals';
import { castFor, isInferredResult } from './widening';

/** Writes the value that an expression is settled to have. */
export function valueEdit(project: Project, node: ts.Expression, value: unknown): Edit | Refusal {
  const { ts } = project;
  const source = node.getSourceFile();
  const place = withParentheses(project, node);
  const { parent } = place;
  if (ts.isTemplateSpan(parent) && isPlainText(project, parent, value))
    return { start: parent.pos - 2, end: parent.literal.getStart() + 1, text: String(value) };
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node)
    return { start: node.end, end: node.end, text: `: ${literalText(value, source)}` };
  const isUntypedField = ts.isPropertyDeclaration(parent) && !parent.type;
  if (value == null && isUntypedField && !factsOf(project).declaration(parent))
    return typedField(project, parent, node, value) ?? { reason: LOST_TYPE };

  const written = writtenOperand(project, node);
  const literal = written?.getText() ?? literalText(value, source);
  const cast = isJavaScript(node) ? undefined : castOf(project, node, written, value);
  const text = cast ? `${literal} as ${cast}` : literal;
  const isLoose =
    !!cast || (written ? !ts.isLeftHandSideExpression(written) : literal.startsWith('-'));
  const isOwner = ts.isPropertyAccessExpression(parent) && typeof value === 'number';
  const isWrapped =
    isMisreadAt(project, text, place) ||
    isOwner ||
    (isLoose && !takesAnyExpression(project, place));
  const gap = /[\w$]/.test(source.text[place.getStart() - 1] ?? '') ? ' ' : '';
  return { ...rangeOf(place), text: isWrapped ? `(${text})` : gap + text };
}

/** A field that starts as null, with the type that the other side of its ternary gave it. */
function typedField(
  project: Project,
  field: ts.PropertyDeclaration,
  node: ts.Expression,
  value: null | undefined,
): Edit | undefined {
  if (!project.ts.isConditionalExpression(node)) return undefined;
  const lost = factsOf(project).truth(node.condition) ? node.whenFalse : node.whenTrue;
  const type = typeof sampleOf(project, lost)?.like;
  const isPlain = /^(string|number|boolean)$/.test(type) && !field.questionToken;
  const annotation = isJavaScript(node) ? '' : `: ${type} | ${value}`;
  return isPlain
    ? { start: field.name.end, end: field.initializer!.end, text: `${annotation} = ${value}` }
    : undefined;
}

/** The literal or the constant that the flag chooses, as the code has it. */
function writtenOperand(project: Project, wrapped: ts.Expression): ts.Expression | undefined {
  const { ts } = project;
  const facts = factsOf(project);
  const node = withoutParentheses(project, wrapped);
  if (!facts.expression(node)) return node;
  if (ts.isConditionalExpression(node))
    return writtenOperand(project, facts.truth(node.condition) ? node.whenTrue : node.whenFalse);
  const operand = ts.isBinaryExpression(node) ? decidingOperand(project, node) : undefined;
  return operand && facts.truth(operand) !== undefined && !facts.expression(operand)
    ? undefined
    : operand && writtenOperand(project, operand);
}

function castOf(
  project: Project,
  node: ts.Expression,
  written: ts.Expression | undefined,
  value: unknown,
): string | undefined {
  const { ts } = project;
  const place = withParentheses(project, node);
  if (value == null) return undefined;
  if (ts.isCallExpression(node) && flagMethod(project, node) === 'getValue') {
    const { parent } = place;
    const isTyped =
      isAssignment(project, parent) ||
      (!ts.isFunctionLike(parent) && 'type' in parent && !!parent.type);
    const [type] = node.typeArguments ?? [];
    const fallback = node.arguments[1];
    if (type && !isTyped && !/^(string|number|boolean)$/.test(type.getText()))
      return type.getText();
    if (typeof value === 'object' && !isTyped && ts.isIdentifier(fallback))
      return `typeof ${fallback.text}`;
  }
  if (typeof value === 'object') return undefined;
  if (written && ts.isStringLiteralLike(written) && isInferredResult(project, place))
    return 'const';
  const member = written && declarationAt(project, written);
  const isEnum = member && ts.isEnumMember(member) && ts.isPropertyAccessExpression(written);
  return castFor(project, place, isEnum ? written.expression.getText() : typeof value);
}

/** Whether a value can be part of a template literal's text as it is. */
function isPlainText({ ts }: Project, span: ts.TemplateSpan, value: unknown): boolean {
  const isPrimitive = typeof value !== 'object' && /^[^`$\\{\r\n]*$/.test(String(value));
  const joinsOpening = span.getSourceFile().text[span.pos - 3] === '$';
  return isPrimitive && !joinsOpening && !ts.isTaggedTemplateExpression(span.parent.parent);
}
