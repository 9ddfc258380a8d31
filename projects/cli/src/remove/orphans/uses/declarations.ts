import type ts from 'typescript';
import { Project } from '../../project/project';
import { mentionsIn } from './mentions';

export type Named = ts.NamedDeclaration & { readonly name: ts.MemberName };

const declarationsByFile = new WeakMap<ts.SourceFile, Named[]>();

/** What a file declares under a plain name, with the last first, as a use tends to follow it. */
export function declarationsIn(project: Project, source: ts.SourceFile): readonly Named[] {
  if (!declarationsByFile.has(source)) {
    const found = [...mentionsIn(project, source).values()]
      .flat()
      .filter((name) => isDeclaredName(project, name))
      .map(({ parent }) => parent as Named);
    declarationsByFile.set(
      source,
      found.sort((a, b) => b.pos - a.pos),
    );
  }
  return declarationsByFile.get(source)!;
}

export function isDeclaredName({ ts }: Project, name: ts.Node): boolean {
  const { parent } = name;
  return (
    (parent as Named).name === name &&
    ts.isMemberName(name) &&
    !ts.isPropertyAccessExpression(parent) &&
    !ts.isShorthandPropertyAssignment(parent) &&
    !ts.isExportSpecifier(parent)
  );
}

/** The same declaration before any change. There are several if they cannot be told apart. */
export function originalsOf<Node extends Named>(project: Project, node: Node): Node[] {
  const { original } = project;
  const source = original.evaluator.program.getSourceFile(node.getSourceFile().fileName);
  if (!source) return [];
  const address = addressOf(project, node);
  const namesakes = (mentionsIn(project, source).get(node.name.text) ?? [])
    .filter((name) => name.parent.kind === node.kind && isDeclaredName(project, name))
    .map(({ parent }) => parent as Node)
    .filter((each) => addressOf(project, each) === address);
  const alike = namesakes.filter((each) => each.getText() === node.getText());
  return alike.length ? alike : namesakes;
}

/** The names of what a node is inside, and the titles of tests. Folding changes none of them. */
function addressOf(project: Project, node: ts.Node): string {
  const { ts } = project;
  const names: string[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    const name = ts.isCallExpression(outer) ? outer.arguments[0] : (outer as Named).name;
    const isLabel = ts.isCallExpression(outer)
      ? name && ts.isStringLiteralLike(name)
      : name && isDeclaredName(project, name) && !ts.isImportClause(outer);
    if (isLabel) names.push((name as ts.Identifier).text);
    else if (ts.isConstructorDeclaration(outer)) names.push('constructor');
  }
  return names.join(' ');
}
