import { decisionOf } from './decisions';
import { keepingTypesOf } from './narrowing';
import { droppingReminder } from './reminders';
import { hoistedFrom } from './scopes';
import { asStatement, replacement } from './statements';
import { Step } from './step';

export const foldIf: Step = (project, node) => {
  if (!project.ts.isIfStatement(node)) return undefined;
  const decision = decisionOf(project, node.expression);
  if (!decision) return undefined;
  const { truth, effect } = decision;
  const { thenStatement, elseStatement } = node;
  const [kept, gone] = truth ? [thenStatement, elseStatement] : [elseStatement, thenStatement];
  const edits = replacement(project, node, kept, [
    ...hoistedFrom(project, gone ? [gone] : []),
    ...(effect ? [asStatement(project, effect)] : []),
  ]);
  const keepsComments = edits[0].start === node.getStart();
  return [
    ...edits,
    ...(keepsComments ? droppingReminder(project, node) : []),
    ...(gone ? keepingTypesOf(project, gone) : []),
  ];
};
