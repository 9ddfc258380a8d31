import type ts from 'typescript';
import { Syntax } from '../../../scan/templates/syntax';
import { factsOf } from '../../facts/known';
import { isPure, soleResult } from '../../facts/purity';
import { angularCall } from '../../facts/syntax';
import { isBoolean } from '../../facts/types';
import { bare, bareName, child, isCall, nameOfKind, operandsOf } from '../tree/syntax';
import { localAt, memberAt, Site, valuesAt } from './members';

const SIGNAL_MAKER = /^(signal|computed|linkedSignal|input|model|toSignal|(view|content)Child)/;
const ASSIGNMENT = /^(\*\*|&&|\|\||\?\?|[-+*/%])?=$/;
const GIVES_BOOLEAN = /^([!=]==?|[<>]=?|in)$/;

/** The method of Flagline's that a call calls. */
export function flagMethodAt(site: Site, call: Syntax): string | undefined {
  const names = valuesAt(site, call.receiver).map(({ api }) => api?.takes && api.name);
  return (names.every((name) => name === names[0]) && names[0]) || undefined;
}

/** Whether nothing is lost if an expression is never evaluated. */
export function isHarmless(site: Site, node: Syntax): boolean {
  const { project } = site;
  const runsPurely = (member: ts.Node): boolean => {
    const result = soleResult(project, member, (each) => isPure(project, each));
    return !!result && isPure(project, result);
  };
  const kind = nameOfKind(node);
  if (kind === 'Pipe' && node.name === 'async') {
    // Subscribing to anything but a flag may be what sends a request.
    const source = memberAt(site, bare(node.exp));
    return !!source && !!factsOf(project).declaration(source);
  }
  if (kind.endsWith('Write') || ASSIGNMENT.test(String(node['operation']))) return false;
  if (isCall(node) && bareName(node.receiver) !== '$any' && !flagMethodAt(site, node)) {
    const callee = memberAt(site, node.receiver);
    if (!callee || !(signalMadeBy(site, callee) || runsPurely(callee))) return false;
  }
  const member = memberAt(site, node);
  if (member && project.ts.isGetAccessor(member) && !runsPurely(member)) return false;
  return operandsOf(node).every((each) => isHarmless(site, each));
}

/** Whether an expression gives only true or false. */
export function givesBoolean(site: Site, wrapped: Syntax): boolean {
  const { project } = site;
  const node = bare(wrapped);
  const kind = nameOfKind(node);
  const both = (a: string, b: string): boolean =>
    givesBoolean(site, child(node, a)) && givesBoolean(site, child(node, b));
  if (kind === 'PrefixNot') return true;
  if (kind === 'LiteralPrimitive') return typeof node.value === 'boolean';
  if (kind === 'Pipe') return node.name === 'featureFlag';
  if (kind === 'Conditional') return both('trueExp', 'falseExp');
  if (kind === 'Binary') {
    const operator = node['operation'] as string;
    return GIVES_BOOLEAN.test(operator) || (/^(&&|\|\|)$/.test(operator) && both('left', 'right'));
  }
  if (kind === 'Call' && flagMethodAt(site, node) === 'isFeatureEnabled') return true;
  const local = localAt(site, bareName(node));
  if (local?.kind === 'let') return givesBoolean({ ...site, part: local.part }, local.syntax.value);

  const read = kind === 'Call' ? node.receiver : node;
  const member = nameOfKind(read) === 'PropertyRead' ? memberAt(site, read) : undefined;
  if (!member) return false;
  const { type, initializer, questionToken } = member as ts.PropertyDeclaration;
  const isBooleanType = (each: ts.Node): boolean =>
    each.kind === project.ts.SyntaxKind.BooleanKeyword;
  const signal = kind === 'Call' ? signalMadeBy(site, member) : undefined;
  if (signal) {
    const [[first], [argument] = []] = [signal.arguments, signal.typeArguments];
    return !!first && (argument ? isBooleanType(argument) : isBoolean(project, first));
  }
  if (questionToken) return false;
  return type ? isBooleanType(type) : !!initializer && isBoolean(project, initializer);
}

function signalMadeBy({ project }: Site, member: ts.Node): ts.CallExpression | undefined {
  const { initializer } = member as ts.PropertyDeclaration;
  if (!initializer || !project.ts.isCallExpression(initializer)) return undefined;
  const isSignal =
    SIGNAL_MAKER.test(angularCall(project, initializer) ?? '') ||
    /(\.(flag|asReadonly)|^input\.required)$/.test(initializer.expression.getText());
  return isSignal ? initializer : undefined;
}
