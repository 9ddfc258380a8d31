import type ts from 'typescript';
import { Project } from '../project/project';
import { asCallback, rxCall } from './pipes';

const COMBINING = /^(combineLatest|forkJoin)$/;
const JOINING = /^(withLatestFrom|combineLatestWith)$/;

/** A call that gathers the values of several streams in an array or an object. */
export interface Combination {
  readonly call: ts.CallExpression;
  readonly name: string;
  /** An operator puts the value of its own source first. */
  readonly isOperator: boolean;
  readonly members: readonly Member[];
}

export interface Member {
  /** Its index or its name in the result. */
  readonly key: string;
  readonly stream: ts.Expression;
  /** The argument, element or property. */
  readonly item: ts.Node;
}

export function combinationOf(project: Project, call: ts.Node): Combination | undefined {
  const { ts, evaluator } = project;
  if (!ts.isCallExpression(call)) return undefined;
  const { name } = rxCall(project, call);
  const isOperator = JOINING.test(name);
  if (!isOperator && !COMBINING.test(name)) return undefined;
  const sole = !isOperator && call.arguments.length === 1 ? call.arguments[0] : undefined;

  if (sole && ts.isObjectLiteralExpression(sole)) {
    const members = sole.properties.flatMap((item): Member[] => {
      const key = evaluator.name(item.name);
      if (key === undefined) return [];
      if (ts.isShorthandPropertyAssignment(item)) return [{ key, item, stream: item.name }];
      return ts.isPropertyAssignment(item) ? [{ key, item, stream: item.initializer }] : [];
    });
    return members.length === sole.properties.length
      ? { call, name, isOperator, members }
      : undefined;
  }
  if (sole && !ts.isArrayLiteralExpression(sole)) return undefined;
  const items = sole ? sole.elements : call.arguments;
  // A function at the end would make something else of the values.
  const isOdd = (item: ts.Expression): boolean =>
    ts.isSpreadElement(item) ||
    ts.isArrayLiteralExpression(item) ||
    !!asCallback(project, item) ||
    evaluator.expression(item).some(({ result, member }) => result && !member);
  if (items.some(isOdd)) return undefined;
  const members = items.map((item, index) => ({
    key: String(isOperator ? index + 1 : index),
    stream: item,
    item,
  }));
  return { call, name, isOperator, members };
}

/** The index or the name that a binding takes from what is destructured. */
export function keyOf({ ts, evaluator }: Project, binding: ts.BindingElement): string | undefined {
  if (binding.dotDotDotToken) return undefined;
  return ts.isArrayBindingPattern(binding.parent)
    ? String(binding.parent.elements.indexOf(binding))
    : evaluator.name(binding.propertyName ?? binding.name);
}
