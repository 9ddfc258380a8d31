import type ts from 'typescript';
import { Sweep } from './deleting/sweep';
import { Named, originalsOf } from './uses/declarations';
import { referencesTo } from './uses/references';

/** Named, default and namespace imports. */
export function sweepImport(sweep: Sweep, node: Named): void {
  const { project } = sweep;
  const { ts, original } = project;
  const clause = ts.findAncestor(node, ts.isImportClause);
  if (!clause || !isOrphan(node)) return;
  const { name, namedBindings: bindings } = clause;
  const named: readonly ts.Node[] = !bindings
    ? []
    : ts.isNamedImports(bindings)
      ? bindings.elements
      : [bindings];
  const losesDefault = !name || isOrphan(clause as Named);
  const losesNamed = named.every((each) => isOrphan(each as Named));

  if (losesDefault && losesNamed) sweep.delete(clause.parent);
  else if (losesNamed) sweep.rewrite(clause, { start: name!.end, end: clause.end, text: '' });
  else if (node === clause)
    sweep.rewrite(clause, { start: name!.getStart(), end: bindings!.getStart(), text: '' });
  else sweep.delete(node);

  function isOrphan(each: Named): boolean {
    return (
      !referencesTo(project, each).some(sweep.stays) &&
      originalsOf(project, each).every((before) => referencesTo(original, before).length)
    );
  }
}
