import type ts from 'typescript';
import { TypeScript } from './compilers';

/** A place where a file takes code from another at run time. */
export interface ImportSite {
  readonly specifier: string;
  /** The exports that it takes. Undefined if it may use any of them. */
  readonly names?: readonly string[];
  readonly isReexport?: boolean;
}

export function importSites(ts: TypeScript, source: ts.SourceFile): ImportSite[] {
  const sites: ImportSite[] = [];
  const add = (node: ts.Node | undefined, site: Omit<ImportSite, 'specifier'>): void => {
    if (node && ts.isStringLiteralLike(node)) sites.push({ specifier: node.text, ...site });
  };
  const pending: ts.Node[] = [source];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isImportDeclaration(node)) {
      const clause = node.importClause;
      if (!clause?.isTypeOnly) add(node.moduleSpecifier, { names: importedNames(ts, clause) });
    } else if (ts.isExportDeclaration(node)) {
      const clause = node.exportClause;
      const names = clause && ts.isNamedExports(clause) ? namesOf(clause.elements) : undefined;
      if (!node.isTypeOnly) add(node.moduleSpecifier, { names, isReexport: true });
    } else if (ts.isCallExpression(node)) {
      const callee = node.expression;
      if (callee.kind === ts.SyntaxKind.ImportKeyword)
        add(node.arguments[0], { names: lazyNames(ts, node) });
      else if (ts.isIdentifier(callee) && callee.text === 'require') add(node.arguments[0], {});
    }
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return sites;
}

function importedNames(ts: TypeScript, clause?: ts.ImportClause): string[] | undefined {
  const bindings = clause?.namedBindings;
  if (!clause || (bindings && !ts.isNamedImports(bindings))) return undefined;
  return [...(clause.name ? ['default'] : []), ...namesOf(bindings?.elements ?? [])];
}

function namesOf(elements: readonly (ts.ImportSpecifier | ts.ExportSpecifier)[]): string[] {
  return elements
    .filter(({ isTypeOnly }) => !isTypeOnly)
    .map(({ propertyName, name }) => (propertyName ?? name).text);
}

/** The one export that `import('…').then((m) => m.Name)` takes, as a lazy route does. */
function lazyNames(ts: TypeScript, { parent: then }: ts.CallExpression): string[] | undefined {
  if (!ts.isPropertyAccessExpression(then) || then.name.text !== 'then') return undefined;
  const pick = ts.isCallExpression(then.parent) ? then.parent.arguments[0] : undefined;
  if (!pick || !ts.isArrowFunction(pick) || !ts.isPropertyAccessExpression(pick.body))
    return undefined;
  const isOfModule = pick.body.expression.getText() === pick.parameters[0]?.name.getText();
  return isOfModule ? [pick.body.name.text] : undefined;
}
