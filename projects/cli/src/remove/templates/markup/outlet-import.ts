import type ts from 'typescript';
import { addImport } from '../../code/imports';
import { Project } from '../../project/project';
import { Edit } from '../../text/edits';
import { indentAt, newlineOf } from '../../text/layout';

const GIVES_OUTLET = /\b(NgTemplateOutlet|CommonModule|BrowserModule)\b/;

/** The edits that let a component use `ngTemplateOutlet`, or undefined if there is no sure way. */
export function outletImport(project: Project, owner: ts.ClassDeclaration): Edit[] | undefined {
  const { ts, evaluator } = project;
  const settings = evaluator.decorator(owner, 'Component')?.arguments[0];
  if (!settings || !ts.isObjectLiteralExpression(settings)) return undefined;
  const imports = settings.properties
    .filter(ts.isPropertyAssignment)
    .find(({ name }) => evaluator.name(name) === 'imports')?.initializer;
  if (!imports) return isInModuleWithOutlet(project, owner) ? [] : undefined;
  if (GIVES_OUTLET.test(imports.getText())) return [];
  if (!ts.isArrayLiteralExpression(imports) || !imports.elements.length) return undefined;
  const source = owner.getSourceFile();
  const last = imports.elements.at(-1)!;
  const isOnOwnLine = /\n/.test(source.text.slice(last.pos, last.getStart()));
  const gap = isOnOwnLine ? newlineOf(source.text) + indentAt(source.text, last.getStart()) : ' ';
  const added = addImport(project, source, 'NgTemplateOutlet', '@angular/common');
  return [...added.edits, { start: last.end, end: last.end, text: `,${gap}${added.name}` }];
}

function isInModuleWithOutlet({ everyText }: Project, { name }: ts.ClassDeclaration): boolean {
  const declares = new RegExp(String.raw`\bdeclarations:\s*\[[^\]]*\b${name?.text}\b`);
  const modules = [...everyText().values()].filter(
    (text) => text.includes('@NgModule') && declares.test(text),
  );
  return modules.length > 0 && modules.every((text) => GIVES_OUTLET.test(text));
}
