import type ts from 'typescript';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { decisionOf } from './decisions';
import { boundNames, contains, mentionsIn, namesDeclaredBy } from './names';

/** Whether these statements can stand in place of `outer` with no block of their own. */
export function canShareScope(
  project: Project,
  outer: ts.Node,
  statements: readonly ts.Statement[],
): boolean {
  const { ts, evaluator } = project;
  const scoped = statements.filter((each) => !isVarStatement(project, each));
  const names = scoped.flatMap((each) => namesDeclaredBy(project, each));
  if (!names.length) return true;
  const { parent: block } = outer;
  const disposes = scoped.some(
    (each) => ts.isVariableStatement(each) && /^(await\s+)?using\b/.test(each.getText()),
  );
  if (disposes || ts.isCaseOrDefaultClause(block)) return false;
  const sharesWithHead =
    block.parent && (ts.isFunctionLike(block.parent) || ts.isCatchClause(block.parent));
  return mentionsIn(project, sharesWithHead ? block.parent : block, names).every((mention) => {
    if (contains(outer, mention) || isInLosingBranch(project, mention)) return true;
    const declaration = evaluator.checker.getSymbolAtLocation(mention)?.declarations?.[0];
    return !!declaration && staysInInnerScope(project, declaration, block);
  });
}

/** The declarations of `var`s that code outside `gone` still needs, one statement for each. */
export function hoistedFrom(project: Project, gone: readonly ts.Node[]): string[] {
  const { ts } = project;
  const declared = new Map<string, ts.TypeNode | undefined>();
  for (const root of gone) {
    walk(project, root, (node) => {
      if (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped))
        for (const { name, type } of node.declarations)
          for (const each of boundNames(project, name))
            declared.set(each, ts.isIdentifier(name) ? type : undefined);
      return !ts.isFunctionLike(node);
    });
  }
  if (!declared.size) return [];
  const scope = ts.findAncestor(
    gone[0].parent,
    (each) => ts.isFunctionLike(each) || ts.isSourceFile(each),
  )!;
  return [...declared].flatMap(([name, type]) => {
    const outside = mentionsIn(project, scope, [name]).filter(
      (mention) => !gone.some((each) => contains(each, mention)),
    );
    return outside.length ? `var ${name}${type ? `: ${type.getText()}` : ''};` : [];
  });
}

export function isVarStatement({ ts }: Project, node: ts.Node): boolean {
  return ts.isVariableStatement(node) && !(node.declarationList.flags & ts.NodeFlags.BlockScoped);
}

export function isInLosingBranch(project: Project, node: ts.Node): boolean {
  return !!project.ts.findAncestor(node, (branch) => {
    const { parent } = branch;
    if (!parent || !project.ts.isIfStatement(parent) || branch === parent.expression) return false;
    return decisionOf(project, parent.expression)?.truth === (branch === parent.elseStatement);
  });
}

/** Whether a name belongs to a scope inside `block` that the flag will not dissolve. */
function staysInInnerScope(project: Project, declaration: ts.Node, block: ts.Node): boolean {
  const { ts } = project;
  const isScoped =
    ts.isParameter(declaration) || ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped;
  if (!isScoped || declaration.getSourceFile() !== block.getSourceFile()) return false;
  if (!contains(block, declaration)) return false;
  for (let node = declaration.parent; node !== block; node = node.parent) {
    if (ts.isIfStatement(node) || ts.isSwitchStatement(node) || ts.isDoStatement(node)) {
      if (!decisionOf(project, node.expression)) return true;
    } else if (ts.isFunctionLike(node) || ts.isIterationStatement(node, false)) return true;
  }
  return false;
}
