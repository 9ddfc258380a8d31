import type ts from 'typescript';
import { Project } from '../../project/project';
import { Edit } from '../../text/edits';
import { Entry } from '../documents';
import { withoutItems } from '../items';
import { flaglineName, wrapped } from '../literals';
import { isSpecOrStory, reachesFlagline } from './reach';
import { TESTING_HELPERS } from './settings';

/** Deletes the testing provider that has only this entry, if nothing else needs it. */
export function withoutProvider(project: Project, { node: entry }: Entry): Edit[] | undefined {
  const { ts, evaluator } = project;
  const spec = entry.getSourceFile();
  const call = wrapped(project, entry.parent).parent;
  const isHelper =
    ts.isCallExpression(call) &&
    call.arguments.length === 1 &&
    TESTING_HELPERS.includes(flaglineName(project, call.expression) ?? '');
  if (!isHelper || !isAlone(project, entry) || !ts.isArrayLiteralExpression(call.parent))
    return undefined;
  if (!isSpecOrStory(spec) || usesFlagline(spec) || reachesFlagline(project, spec))
    return undefined;
  const field = call.parent.parent;
  const isEmptied =
    isAlone(project, call) &&
    ts.isPropertyAssignment(field) &&
    /^(providers|imports)$/.test(evaluator.name(field.name) ?? '');
  // Storybook's `applicationConfig` requires its `providers`.
  const isRequired = spec.fileName.includes('.stories.');
  return withoutItems(project, [isEmptied && !isRequired ? field : call]);
}

function isAlone({ ts }: Project, { parent }: ts.Node): boolean {
  const items = ts.isObjectLiteralExpression(parent)
    ? parent.properties
    : (parent as ts.ArrayLiteralExpression).elements;
  return items.length === 1;
}

/** Whether the spec has more of Flagline's than the testing providers. */
function usesFlagline({ text }: ts.SourceFile): boolean {
  return /['"]ngx-flagline['"]|FeatureFlagController|\bfeatureFlag/.test(text);
}
