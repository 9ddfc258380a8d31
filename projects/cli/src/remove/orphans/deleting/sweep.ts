import type ts from 'typescript';
import { placeOf, rangeOf } from '../../project/nodes';
import { Project } from '../../project/project';
import { Edit, Edits } from '../../text/edits';
import { append } from '../uses/mentions';
import { deletionsFrom, listOf } from './lists';

/**
 * What one run has found to delete. A use inside something that goes does not count, so a whole
 * chain of orphans goes before the code is parsed again.
 */
export class Sweep {
  private readonly gone = new Set<ts.Node>();
  private readonly rewritten = new Map<ts.Node, Edit>();
  private readonly kept = new Map<ts.Node, string>();

  constructor(readonly project: Project) {}

  /** Grows with each change. */
  get size(): number {
    return this.gone.size + this.rewritten.size;
  }

  readonly stays = (node: ts.Node): boolean =>
    !this.project.ts.findAncestor(node, (each) => this.gone.has(each));

  /** Deletes an item of a list, or a statement. */
  delete(node: ts.Node): void {
    this.gone.add(node);
  }

  /** Makes an edit in `node`, unless that goes as a whole. */
  rewrite(node: ts.Node, edit: Edit): void {
    this.rewritten.set(node, edit);
  }

  /** Lists an orphan that stays. */
  leave(node: ts.Node, reason: string): void {
    this.kept.set(node, reason);
  }

  record(edits: Edits): void {
    const { project } = this;
    const byFile = new Map<ts.SourceFile, Edit[]>();
    const lists = new Set<ts.NodeArray<ts.Node>>();
    for (const node of this.gone) {
      if (!this.stays(node.parent)) continue;
      const list = listOf(project, node);
      // A statement in no list is the body of an `if` or a loop, which needs one.
      if (list) lists.add(list);
      else append(byFile, node.getSourceFile(), { ...rangeOf(node), text: '{}' });
    }
    for (const list of lists)
      for (const edit of deletionsFrom(project, list, this.gone))
        append(byFile, list[0].getSourceFile(), edit);
    for (const [node, edit] of this.rewritten)
      if (this.stays(node)) append(byFile, node.getSourceFile(), edit);
    byFile.forEach((together, source) => edits.change(source, ...outermost(together)));
    for (const [node, reason] of this.kept)
      if (this.stays(node)) edits.leave(placeOf(node), reason);
  }
}

/** A pattern may be replaced as a whole after some of its names have gone. */
function outermost(edits: readonly Edit[]): Edit[] {
  const outer: Edit[] = [];
  for (const edit of [...edits].sort((a, b) => a.start - b.start || b.end - a.end))
    if (edit.end > (outer.at(-1)?.end ?? -1)) outer.push(edit);
  return outer;
}
