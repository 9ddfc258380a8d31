import type ts from 'typescript';
import { importedName, rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import { isDisposable } from './deleting/side-effects';
import { Sweep } from './deleting/sweep';
import { mentionsIn } from './uses/mentions';

/** Express tells an error handler by its number of parameters. */
const ERROR_HANDLER_ARITY = 4;

/** Takes an unused parameter from a callback. Any other function keeps it, marked as unused. */
export function dropParameter(sweep: Sweep, parameter: ts.ParameterDeclaration): void {
  const { project } = sweep;
  const { ts } = project;
  const { parent: callback, name, initializer } = parameter;
  if (!isCallback(project, parameter) || (initializer && !isDisposable(project, initializer))) {
    if (ts.isIdentifier(name)) markUnused(sweep, name);
    else sweep.rewrite(name, { ...rangeOf(name), text: emptied(name) });
    return;
  }
  const { parameters } = callback;
  const isLast = !parameters.some((each) => each.pos > parameter.pos && sweep.stays(each));
  const isBare =
    callback.getSourceFile().text[parameters.pos - 1] !== '(' || parameters.pos === callback.pos;
  if (!isLast || parameters.length === ERROR_HANDLER_ARITY) markUnused(sweep, name);
  else if (isBare) sweep.rewrite(parameter, { ...rangeOf(parameter), text: '()' });
  else sweep.delete(parameter);
}

function emptied(pattern: ts.BindingPattern): string {
  return pattern.getText().startsWith('[') ? '[]' : '{}';
}

/** Gives a name that must hold its place the underscore which the compiler accepts as unused. */
export function markUnused(sweep: Sweep, name: ts.BindingName): void {
  const { project } = sweep;
  const old = project.ts.isIdentifier(name) ? name.text : '';
  if (old.startsWith('_')) return;
  const taken = mentionsIn(project, name.getSourceFile());
  let text = `_${old}`;
  while (taken.has(text)) text = `_${text}`;
  sweep.rewrite(name, { ...rangeOf(name), text });
}

/** Whether the function's type comes from where it is handed, so that no caller sees the change. */
function isCallback(
  project: Project,
  { parent, type, initializer }: ts.ParameterDeclaration,
): boolean {
  const { ts } = project;
  if (!ts.isArrowFunction(parent) && !ts.isFunctionExpression(parent)) return false;
  if (!type && !initializer) return true;
  const call = parent.parent;
  if (!ts.isCallExpression(call)) return false;
  return (
    ts.isExpressionStatement(call.parent) ||
    !!importedName(project, call.expression, /^rxjs/) ||
    (ts.isPropertyAccessExpression(call.expression) &&
      /^(subscribe|then|catch|map|flatMap|filter|find|some|every|forEach)$/.test(
        call.expression.name.text,
      ))
  );
}
