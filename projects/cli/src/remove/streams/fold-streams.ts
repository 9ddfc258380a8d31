import type ts from 'typescript';
import { heldNodes } from '../code/held';
import { verdictOf } from '../facts/conditions';
import { reasonToKeep } from '../facts/kept-streams';
import { callsIn } from '../facts/pipes';
import { flagMethod } from '../facts/syntax';
import { isInside } from '../orphans/uses/mentions';
import { Pass } from '../pass';
import { placeOf } from '../project/nodes';
import { Project } from '../project/project';
import { Edits } from '../text/edits';
import { withoutMember } from './members';
import { withoutParameter } from './parameters';
import { knownStream, shorterPipe } from './pipelines';
import { importEdits, Step } from './step';
import { withoutSubscription } from './subscriptions';

/** One step at a call, if it is safe. */
type Rewrite = (project: Project, call: ts.CallExpression) => Step | undefined;

const STREAM_READ = /getFlag|isFeatureEnabledAsync|toObservable/;
const STREAM_USE = /getFlag|isFeatureEnabledAsync|rxjs|subscribe|\.then\b/;

/** Takes the flag's streams out of subscriptions, pipes and combinations. */
export const foldStreams: Pass = (project, edits) =>
  rewriteCalls(project, edits, [withoutParameter, withoutSubscription, withoutMember, shorterPipe]);

/** Runs last, because a constant stream is no longer known to come from the flag. */
export const writeConstantStreams: Pass = (project, edits) =>
  rewriteCalls(project, edits, [knownStream]);

function rewriteCalls(project: Project, edits: Edits, rewrites: readonly Rewrite[]): void {
  if (!project.sources.some(({ text }) => STREAM_READ.test(text))) return;
  for (const source of project.sources.filter(({ text }) => STREAM_USE.test(text))) {
    // A step may copy or drop the text around it, so a call gets only one in each run.
    const changed: ts.Node[] = [];
    const imports = new Set<string>();
    for (const call of callsIn(project, source)) {
      listIfKept(project, call, edits);
      if (changed.some(({ pos, end }) => pos <= call.pos && call.end <= end)) continue;
      if (isHeld(project, call)) continue;
      const isChanged = rewrites.some((rewrite) => {
        const step = rewrite(project, call);
        if (!step || !edits.change(source, ...step.edits)) return false;
        step.imports?.forEach((name) => imports.add(name));
        return true;
      });
      if (isChanged) changed.push(call);
    }
    edits.change(source, ...importEdits(project, source, [...imports]));
  }
}

function isHeld(project: Project, call: ts.Node): boolean {
  return [...heldNodes(project)].some((each) => isInside(call, each) || isInside(each, call));
}

function listIfKept(project: Project, call: ts.CallExpression, edits: Edits): void {
  const method = flagMethod(project, call);
  if (!method) return;
  const isSettled =
    verdictOf(project.evaluator.expression(call.arguments[0]), project.outcome) !== undefined;
  const reason = isSettled && reasonToKeep(project, call, method);
  if (reason) edits.leave(placeOf(call.arguments[0]), reason);
}
