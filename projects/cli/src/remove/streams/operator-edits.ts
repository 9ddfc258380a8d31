import type ts from 'typescript';
import { MethodCall } from '../facts/pipes';
import { rangeOf } from '../project/nodes';
import { Edit } from '../text/edits';
import { itemDeletions } from '../text/layout';

/** Deletes a pipe's operators, and the pipe itself if none is left. */
export function operatorDeletions(pipe: MethodCall, gone: readonly ts.Expression[]): Edit[] {
  const { arguments: operators, expression } = pipe;
  if (operators.every((each) => gone.includes(each)))
    return [{ start: expression.expression.end, end: pipe.end, text: '' }];
  return itemDeletions(pipe.getSourceFile().text, operators.map(rangeOf), (index) =>
    gone.includes(operators[index]),
  );
}
