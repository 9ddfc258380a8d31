import type ts from 'typescript';
import { Project } from '../project/project';
import { Facts, Known, truthOf } from './fact';
import { literalOf } from './literals';
import { definitionOf, FLATTENING, returnedBy, rxCall, rxName, soleCallback } from './pipes';
import { isPure } from './purity';
import { keepsTruthy } from './stream-ends';

const STARTING_HOOK = /^(ngOnInit|ngOnChanges|ngAfter(Content|View)Init)$/;

/** What an operator emits at once for a known value, if that is all that it does. */
export function resultOf(
  project: Project,
  operator: ts.Expression,
  input: Known,
  facts: Facts,
): Known | undefined {
  const call = rxCall(project, operator);
  const { name, args } = call;
  const callback = soleCallback(project, call);
  const returned = returnedBy(project, callback);
  if (name === 'map') {
    if (args[0]?.getText() === 'Boolean' && input.kind === 'value')
      return { kind: 'value', value: !!input.value };
    return returned && (facts.expression(returned) ?? literalOf(project, returned));
  }
  if (FLATTENING.test(name)) {
    const inner = returned && facts.expression(returned);
    return inner?.kind === 'observable' ? inner.of : undefined;
  }
  if (name === 'filter') return filterVerdict(project, operator, input, facts) ? input : undefined;
  return handsOnFirstValue(project, operator) ? input : undefined;
}

/** Whether a `filter` lets a known value through. Undefined if that is not settled. */
export function filterVerdict(
  project: Project,
  operator: ts.Expression,
  input: Known,
  facts: Facts,
): boolean | undefined {
  const call = rxCall(project, operator);
  if (call.name !== 'filter') return undefined;
  const returned = returnedBy(project, soleCallback(project, call));
  if (!returned) return keepsTruthy(project, operator) ? truthOf(input) : undefined;
  return facts.truth(returned) ?? truthOf(literalOf(project, returned));
}

function handsOnFirstValue(project: Project, operator: ts.Expression): boolean {
  const { name, args } = rxCall(project, operator);
  if (!args.every((each) => isPure(project, each))) return false;
  switch (name) {
    case 'distinctUntilChanged':
    case 'first':
      return !args.length;
    case 'catchError':
      return true;
    case 'shareReplay':
      return args.length < 2 && !/windowTime|scheduler/.test(args[0]?.getText() ?? '');
    case 'take':
      return /^[1-9]\d*$/.test(args[0]?.getText() ?? '');
    case 'takeUntilDestroyed':
      return !args.length || runsAtStart(project, operator);
    case 'takeUntil':
      return args.length === 1 && isSilentAtFirst(project, args[0]);
    default:
      return false;
  }
}

/** Whether a notifier has nothing to say to a new subscriber. */
function isSilentAtFirst(project: Project, notifier: ts.Expression): boolean {
  const made = definitionOf(project, notifier);
  const kind = made && project.ts.isNewExpression(made) ? rxName(project, made.expression) : '';
  return kind === 'Subject' || (kind === 'ReplaySubject' && runsAtStart(project, notifier));
}

/** Whether code runs as its class is set up, and so before anything is destroyed. */
function runsAtStart({ ts }: Project, node: ts.Node): boolean {
  const runner = ts.findAncestor(
    node,
    (each) => ts.isFunctionLike(each) || ts.isClassElement(each),
  );
  if (!runner) return false;
  return ts.isMethodDeclaration(runner)
    ? STARTING_HOOK.test(runner.name.getText())
    : ts.isConstructorDeclaration(runner) || ts.isPropertyDeclaration(runner);
}
