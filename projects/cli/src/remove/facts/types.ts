import type ts from 'typescript';
import { Project } from '../project/project';
import {
  angularCall,
  callsGlobal,
  declarationAt,
  flagMethod,
  operatorOf,
  unwrapped,
} from './syntax';

const MAX_DEPTH = 20;
const GIVES_BOOLEAN = /^(!|[!=]==?|[<>]=?|in|instanceof)$/;

/** A value of the type that `node` has, where the syntax or an annotation tells it. */
export function sampleOf(
  project: Project,
  wrapped: ts.Expression,
  depth = 0,
): { readonly like: unknown } | undefined {
  const { ts } = project;
  const node = unwrapped(project, wrapped);
  const of = (part: ts.Expression | undefined): ReturnType<typeof sampleOf> =>
    part && depth < MAX_DEPTH ? sampleOf(project, part, depth + 1) : undefined;
  const ofBoth = (a: ts.Expression, b: ts.Expression): ReturnType<typeof sampleOf> => {
    const sample = of(a);
    return sample && sample.like === of(b)?.like ? sample : undefined;
  };
  const operator = operatorOf(project, node) ?? '';
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return { like: '' };
  if (ts.isNumericLiteral(node) || operator === '-') return { like: 0 };
  if (ts.isArrayLiteralExpression(node)) return { like: [] };
  if (ts.isObjectLiteralExpression(node)) return { like: {} };
  if (node.kind === ts.SyntaxKind.NullKeyword) return { like: null };
  if (ts.isIdentifier(node) && node.text === 'undefined') return { like: undefined };
  if (
    node.kind === ts.SyntaxKind.TrueKeyword ||
    node.kind === ts.SyntaxKind.FalseKeyword ||
    GIVES_BOOLEAN.test(operator) ||
    callsGlobal(project, node, 'Boolean') ||
    /^(isFeatureEnabled|isEnabled|transform)$/.test(flagMethod(project, node) ?? '')
  )
    return { like: false };
  if (ts.isBinaryExpression(node))
    return /^(&&|\|\||\?\?)$/.test(operator) ? ofBoth(node.left, node.right) : undefined;
  if (ts.isConditionalExpression(node)) return ofBoth(node.whenTrue, node.whenFalse);
  if (ts.isOptionalChain(node)) return undefined;
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'length') {
    const owner = of(node.expression)?.like;
    if (typeof owner === 'string' || Array.isArray(owner)) return { like: 0 };
  }

  const isCall = ts.isCallExpression(node);
  const declaration = declarationAt(project, isCall ? node.expression : node);
  if (!declaration) return undefined;
  const { type, initializer, questionToken } = declaration as ts.ParameterDeclaration;
  if (questionToken) return undefined;
  const isFunction = ts.isFunctionLike(declaration) && !ts.isGetAccessor(declaration);
  if (isCall === isFunction) return type ? sampleOfType(project, type) : of(initializer);
  if (!isCall || !initializer || !ts.isCallExpression(initializer)) return undefined;
  if (flagMethod(project, initializer) === 'flag') return { like: false };
  if (!/^(signal|input|model)$/.test(angularCall(project, initializer) ?? '')) return undefined;
  const [first] = initializer.arguments;
  const [argument] = initializer.typeArguments ?? [];
  return argument && first ? sampleOfType(project, argument) : of(first);
}

export function isBoolean(project: Project, node: ts.Expression): boolean {
  return sampleOf(project, node)?.like === false;
}

function sampleOfType({ ts }: Project, type: ts.TypeNode): { like: unknown } | undefined {
  if (type.kind === ts.SyntaxKind.BooleanKeyword) return { like: false };
  if (type.kind === ts.SyntaxKind.StringKeyword) return { like: '' };
  if (type.kind === ts.SyntaxKind.NumberKeyword) return { like: 0 };
  const isReadonly = ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword;
  return ts.isArrayTypeNode(isReadonly ? type.type : type) ? { like: [] } : undefined;
}
