import type ts from 'typescript';
import { commentsBefore, keeping } from '../code/keeping';
import { Combination, combinationOf, keyOf, Member } from '../facts/combinations';
import { factsOf } from '../facts/known';
import {
  asCallback,
  Callback,
  callOn,
  downstreamOf,
  FLATTENING,
  handlersOf,
  isCallOf,
  rxCall,
  soleCallback,
} from '../facts/pipes';
import { rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { itemDeletions } from '../text/layout';
import { operatorDeletions } from './operator-edits';
import { elementRemoval, inlinedUses, parameterRemoval } from './parameters';
import { Step } from './step';
import { isObservable, startsWithOneAtMost } from './stream-kinds';

/** Operators that never look at a value. */
const BLIND =
  /^(take|skip|takeUntil|takeUntilDestroyed|share|shareReplay|delay|debounceTime|auditTime|throttleTime|observeOn|finalize)$/;

/** Drops the flag from `combineLatest`, `forkJoin` or `withLatestFrom`, and from what unpacks it. */
export function withoutMember(project: Project, call: ts.CallExpression): Step | undefined {
  const { ts } = project;
  const combination = combinationOf(project, call);
  if (!combination || call.typeArguments) return undefined;
  const { members, isOperator, name } = combination;
  const member = members.find((each) => canGo(project, combination, each));
  const readers = member && readersOf(project, call);
  if (!member || !readers) return undefined;

  const others = members.filter((each) => each !== member);
  const isLastOne = isOperator
    ? !others.length
    : name === 'combineLatest' && others.length === 1 && isObservable(project, others[0].stream);
  const soleKey = isOperator ? '0' : others[0].key;
  const unpacking = readers.map((reader) =>
    withoutBinding(project, reader, member.key, isLastOne ? soleKey : undefined),
  );
  if (!unpacking.every((each) => !!each)) return undefined;

  const { text } = call.getSourceFile();
  const items = members.map(({ item }) => rangeOf(item));
  let edits = itemDeletions(text, items, (index) => members[index] === member);
  if (isLastOne && !isOperator) {
    const { stream } = others[0];
    if (!ts.isLeftHandSideExpression(stream)) return undefined;
    edits = keeping(project, call, rangeOf(stream), {
      before: commentsBefore(project, stream, call),
    });
  } else if (isLastOne) {
    if (!isCallOf(project, call.parent, 'pipe')) return undefined;
    edits = operatorDeletions(call.parent, [call]);
  }
  return { edits: [...edits, ...unpacking.flat()] };
}

function canGo(
  project: Project,
  { name, members, isOperator }: Combination,
  member: Member,
): boolean {
  if (factsOf(project).expression(member.stream)?.kind !== 'observable') return false;
  if (!isOperator && members.length === 1) return false;
  if (!name.startsWith('combineLatest') || member !== members.at(-1)) return true;
  // Until the last member is subscribed to, each value of the others replaces the one before.
  const previous = members.at(-2);
  return !!previous && startsWithOneAtMost(project, previous.stream);
}

/** The callbacks that are given the combined value, if nothing else can see it. */
function readersOf(project: Project, combined: ts.Expression): Callback[] | undefined {
  const { operators, whole } = downstreamOf(project, combined);
  const readers: Callback[] = [];
  for (const operator of operators) {
    const call = rxCall(project, operator);
    if (BLIND.test(call.name) || (call.name === 'first' && !call.args.length)) continue;
    const callback = soleCallback(project, call);
    if (!callback || (operator as ts.CallExpression).typeArguments) return undefined;
    readers.push(callback);
    if (call.name === 'map' || FLATTENING.test(call.name)) return readers;
    if (!/^(tap|filter|takeWhile|skipWhile)$/.test(call.name)) return undefined;
  }
  const subscribe = callOn(project, whole, 'subscribe');
  const handlers = subscribe && handlersOf(project, subscribe.arguments);
  if (!handlers?.has('next')) return handlers && readers;
  const next = asCallback(project, handlers.get('next'));
  return next && [...readers, next];
}

/** Takes `key` out of what a callback unpacks. With `soleKey`, that value now comes on its own. */
function withoutBinding(
  project: Project,
  callback: Callback,
  key: string,
  soleKey: string | undefined,
): Edit[] | undefined {
  const { ts } = project;
  const [parameter] = callback.parameters;
  if (!parameter) return [];
  const { name: pattern, type } = parameter;
  if (ts.isIdentifier(pattern) || parameter.dotDotDotToken || parameter.initializer)
    return undefined;
  const isArray = ts.isArrayBindingPattern(pattern);
  const elements: readonly ts.ArrayBindingElement[] = pattern.elements;
  const bindings = elements.filter(ts.isBindingElement);
  if (isArray !== /^\d+$/.test(key) || bindings.some((each) => !keyOf(project, each)))
    return undefined;
  if (type && !ts.isTupleTypeNode(type)) return undefined;

  const bindingOf = (wanted: string): ts.BindingElement | undefined =>
    bindings.find((each) => keyOf(project, each) === wanted);
  const gone = bindingOf(key);
  const uses = gone ? inlinedUses(project, gone, callback) : [];
  if (!uses) return undefined;
  if (bindings.every((each) => each === gone))
    return callback.parameters.length === 1
      ? [parameterRemoval(project, callback), ...uses]
      : undefined;

  if (soleKey !== undefined) {
    const kept = bindingOf(soleKey);
    if (!kept || kept.initializer) return undefined;
    const keptType = type?.elements[Number(soleKey)];
    if (keptType && ts.isNamedTupleMember(keptType)) return undefined;
    const annotation = keptType ? `: ${keptType.getText()}` : '';
    return [{ ...rangeOf(parameter), text: kept.name.getText() + annotation }, ...uses];
  }
  const index = isArray ? Number(key) : elements.indexOf(gone!);
  const types = type?.elements.map(rangeOf) ?? [];
  return [
    ...elementRemoval(project, pattern, index, 'close up'),
    ...(types[index]
      ? itemDeletions(callback.getSourceFile().text, types, (each) => each === index)
      : []),
    ...uses,
  ];
}
