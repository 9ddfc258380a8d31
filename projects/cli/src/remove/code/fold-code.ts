import type ts from 'typescript';
import { Pass } from '../pass';
import { placeOf, walk } from '../project/nodes';
import { Project } from '../project/project';
import { foldComparison } from './comparisons';
import { dropEmptied } from './emptied';
import { dropIdleStatement } from './idle-statements';
import { holdOn } from './held';
import { foldIf } from './ifs';
import { foldLogical } from './logical';
import { foldLoop } from './loops';
import { foldSpreads } from './spreads';
import { statementsAround } from './statements';
import { Step } from './step';
import { foldSwitch } from './switches';
import { foldTernary } from './ternaries';

const STEPS: readonly Step[] = [
  foldIf,
  foldSwitch,
  foldLoop,
  dropIdleStatement,
  dropEmptied,
  foldSpreads,
  foldTernary,
  foldLogical,
  foldComparison,
];

/**
 * Folds what the flag decides in code. An expression whose whole value is settled waits for the
 * constants, because what depends on it could no longer be told from the app's own constants.
 */
export const foldCode: Pass = (project, edits) => {
  for (const source of project.sources) {
    const changed = new Set<ts.Node | undefined>();
    const held = new Set<ts.Node>();
    walk(project, source, (node) => {
      if (project.ts.isImportDeclaration(node) || project.ts.isTypeNode(node)) return false;
      if (held.has(node)) return false;
      const hold = holdOn(project, node);
      if (hold) {
        held.add(hold.condition);
        return void edits.leave(placeOf(hold.condition), hold.reason);
      }
      const step = firstStep(project, node);
      if (!step) return true;
      if ('reason' in step) return void edits.leave(placeOf(node), step.reason);
      // Neighbours share blank lines, and what is inside depends on where it ends up.
      if (!changed.has(previousStatement(project, node)) && edits.change(source, ...step))
        changed.add(node);
      return false;
    });
  }
};

function firstStep(project: Project, node: ts.Node): ReturnType<Step> {
  for (const step of STEPS) {
    const result = step(project, node);
    if (result) return result;
  }
  return undefined;
}

function previousStatement(project: Project, node: ts.Node): ts.Node | undefined {
  const siblings = statementsAround(project, node);
  return siblings?.[siblings.indexOf(node as ts.Statement) - 1];
}
