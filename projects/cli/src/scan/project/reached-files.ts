import type ts from 'typescript';
import { TypeScript } from './compilers';
import { importSites } from './import-sites';
import { ResolveImport } from './imports';
import { isTestOrBuilt } from './source-files';

/**
 * The files, and all the workspace's code that they import. Of a barrel it follows only the names
 * that are imported, since the rest of a shared library may read another app's flags.
 */
export function reachedFiles(
  ts: TypeScript,
  program: ts.Program,
  files: readonly string[],
  resolveImport: ResolveImport,
): ts.SourceFile[] {
  const checker = program.getTypeChecker();
  const reached = new Set<ts.SourceFile>();
  const whollyReached = new Set<ts.SourceFile>();
  const pending: { source: ts.SourceFile; isWhole: boolean }[] = [];

  function reach(source: ts.SourceFile, isWhole: boolean): void {
    if (source.isDeclarationFile || (isWhole ? whollyReached : reached).has(source)) return;
    reached.add(source);
    if (isWhole) whollyReached.add(source);
    pending.push({ source, isWhole });
  }

  function reachExport(source: ts.SourceFile, name: string): void {
    const module = checker.getSymbolAtLocation(source);
    const exported = module && checker.tryGetMemberInModuleExports(name, module);
    if (!exported) return reach(source, true);
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    if (!(symbol.flags & ts.SymbolFlags.Value)) return;
    for (const node of symbol.declarations ?? [])
      reach(node.getSourceFile(), ts.isSourceFile(node));
  }

  const roots = new Set(files.flatMap((path) => program.getSourceFile(path) ?? []));
  roots.forEach((source) => reach(source, true));
  const isAppCode = (source: ts.SourceFile): boolean =>
    roots.has(source) || !isTestOrBuilt(source.fileName);
  for (const { source, isWhole } of pending) {
    for (const { specifier, names, isReexport } of isAppCode(source)
      ? importSites(ts, source)
      : []) {
      const path = resolveImport(specifier, source.fileName)?.resolvedFileName;
      const target = path && program.getSourceFile(path);
      if (!target || (isReexport && !isWhole)) continue;
      if (names) names.forEach((name) => reachExport(target, name));
      else reach(target, true);
    }
  }
  return [...reached].filter(isAppCode);
}
