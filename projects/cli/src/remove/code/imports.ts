import type ts from 'typescript';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { indentAt, newlineOf } from '../text/layout';

/** How a file can name an export of a package, and the edits that import it. */
export interface Import {
  readonly name: string;
  readonly edits: readonly Edit[];
}

/** Imports `exported`, under another name if its own is taken. Make the edits once for each file. */
export function addImport(
  project: Project,
  source: ts.SourceFile,
  exported: string,
  from: string,
): Import {
  const { ts } = project;
  const { text } = source;
  const imports = source.statements.filter(ts.isImportDeclaration);
  const lists = imports.flatMap(({ moduleSpecifier, importClause }) => {
    const isUsable =
      (moduleSpecifier as ts.StringLiteral).text === from && !importClause?.isTypeOnly;
    const bindings = importClause?.namedBindings;
    return isUsable && bindings && ts.isNamedImports(bindings) && bindings.elements.length
      ? [bindings.elements]
      : [];
  });
  const taken = declaredNames(project, source);
  const present = lists
    .flat()
    .find((each) => !each.isTypeOnly && (each.propertyName ?? each.name).text === exported);
  if (present && taken.filter((each) => each === present.name.text).length === 1)
    return { name: present.name.text, edits: [] };

  let name = exported;
  for (let count = 2; taken.includes(name); count++) name = exported + count;
  const specifier = name === exported ? name : `${exported} as ${name}`;
  const insert = (at: number, added: string): Import => ({
    name,
    edits: [{ start: at, end: at, text: added }],
  });
  const newline = newlineOf(text);
  const [list] = lists;
  if (list) {
    const first = list[0].getStart();
    const gap = text.slice(list.pos, first).includes('\n') ? newline + indentAt(text, first) : ' ';
    const next = list.find((each) => each.name.text.toLowerCase() > exported.toLowerCase());
    return next
      ? insert(next.getStart(), `${specifier},${gap}`)
      : insert(list.at(-1)!.end, `,${gap}${specifier}`);
  }
  const lastPackage = imports
    .filter(({ moduleSpecifier }) => !/^.\./.test(moduleSpecifier.getText()))
    .at(-1);
  const model = lastPackage ?? imports[0];
  const quote = model?.moduleSpecifier.getText()[0] ?? "'";
  const semicolon = !model || text[model.end - 1] === ';' ? ';' : '';
  const line = `import { ${specifier} } from ${quote}${from}${quote}${semicolon}`;
  if (!lastPackage) return insert(model?.getStart() ?? 0, line + newline);
  const comment = ts.getTrailingCommentRanges(text, lastPackage.end)?.at(-1);
  return insert(comment?.end ?? lastPackage.end, newline + line);
}

function declaredNames(project: Project, source: ts.SourceFile): string[] {
  const { ts } = project;
  const names: string[] = [];
  walk(project, source, (node) => {
    const isMember =
      ts.isClassElement(node) ||
      ts.isObjectLiteralElementLike(node) ||
      ts.isTypeElement(node) ||
      ts.isPropertyAccessExpression(node);
    const { name } = node as ts.NamedDeclaration;
    if (!isMember && name && ts.isIdentifier(name)) names.push(name.text);
  });
  return names;
}
