import type ts from 'typescript';
import { perProject, Project } from '../project/project';
import { verdictOf } from './conditions';
import {
  callsIn,
  Flow,
  flowInto,
  flowOf,
  handlersOf,
  isCallOf,
  rxCall,
  soleCallback,
} from './pipes';
import { opennessOf, resultsOf, streamsAmong } from './stream-ends';
import { flagMethod, memberName } from './syntax';

const AWAITS_ARGUMENTS = /^(forkJoin|concat|lastValueFrom)$/;
const AWAITS_RESULTS = /^(concatMap|exhaustMap)$/;
const AWAITS_SOURCE =
  /^(finalize|last|takeLast|toArray|reduce|count|min|max|every|isEmpty|single|defaultIfEmpty|throwIfEmpty|endWith|concatWith|repeat|repeatWhen|share|materialize|timeout|debounce|debounceTime|sampleTime|throttleTime|buffer\w*)$/;
const READS_NOW = /^(isFeatureEnabled|getValue|explain)$/;

/** Why a stream of the flag differs from a constant one in a way that the app can tell. */
export function reasonToKeep(
  project: Project,
  read: ts.CallExpression,
  method: string,
): string | undefined {
  if (method === 'isFeatureEnabledAsync' && precedesOtherRead(project, read))
    return 'this also waits for flags to load, and another flag is read after it. Wait with whenReady(), and remove this read by hand.';
  const watcher = method === 'getFlag' && endWatchers(project).get(read);
  return watcher
    ? `this stream never completes, and ${watcher} would act on a constant one that does. Add take(1) if it should complete, or rewrite it by hand.`
    : undefined;
}

function precedesOtherRead(project: Project, read: ts.CallExpression): boolean {
  const { ts, evaluator, outcome } = project;
  const scope = ts.findAncestor(
    read,
    (node) => ts.isClassElement(node) || ts.isSourceFile(node.parent),
  )!;
  return callsIn(project, read.getSourceFile()).some(
    (call) =>
      call.pos >= read.end &&
      call.end <= scope.end &&
      READS_NOW.test(flagMethod(project, call) ?? '') &&
      verdictOf(evaluator.expression(call.arguments[0]), outcome) === undefined,
  );
}

/** For each `getFlag` whose completion would be noticed, the name of what would notice. */
const endWatchers = perProject((project) => {
  const watchers = new Map<ts.CallExpression, string>();
  for (const source of project.sources) {
    if (!/rxjs|subscribe|toPromise/.test(source.text)) continue;
    for (const call of callsIn(project, source)) {
      const { name } = rxCall(project, call);
      const flows = watchedBy(project, call, name);
      if (!flows.length) continue;
      const { reads, mayBeEmpty } = opennessOf(project, ...flows);
      // These fail if the stream completes without a value.
      if (name.startsWith('first') && !mayBeEmpty) continue;
      for (const read of reads) watchers.set(read, name || memberName(project, call.expression)!);
    }
  }
  return watchers;
});

function watchedBy(project: Project, call: ts.CallExpression, name: string): Flow[] {
  const flows = (streams: readonly ts.Expression[]): Flow[] =>
    streams.map((each) => flowOf(project, each));
  const handlesEnd = (): boolean => {
    const handlers = handlersOf(project, call.arguments);
    return !handlers || handlers.has('complete') || handlers.has('finalize');
  };
  if (AWAITS_ARGUMENTS.test(name) || name === 'firstValueFrom')
    return flows(streamsAmong(project, call.arguments));
  if (AWAITS_RESULTS.test(name))
    return flows(resultsOf(project, soleCallback(project, rxCall(project, call))));
  if (AWAITS_SOURCE.test(name) || name === 'first' || (name === 'tap' && handlesEnd())) {
    const flow = flowInto(project, call);
    return flow ? [flow] : [];
  }
  return isCallOf(project, call, 'toPromise') ||
    (isCallOf(project, call, 'subscribe') && handlesEnd())
    ? flows([call.expression.expression])
    : [];
}
