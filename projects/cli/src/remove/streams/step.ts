import type ts from 'typescript';
import { addImport } from '../code/imports';
import { Project } from '../project/project';
import { Edit } from '../text/edits';

/** One rewrite, and the exports of RxJS that it writes. */
export interface Step {
  readonly edits: readonly Edit[];
  readonly imports?: readonly string[];
}

/** What the file of `place` calls an export of RxJS, once that is imported. */
export function rxjsName(project: Project, place: ts.Node, exported: string): string {
  return addImport(project, place.getSourceFile(), exported, 'rxjs').name;
}

export function importEdits(project: Project, source: ts.SourceFile, names: string[]): Edit[] {
  const edits = names.sort().flatMap((name) => addImport(project, source, name, 'rxjs').edits);
  const lines = edits.filter(({ text }) => text.includes('import {'));
  if (lines.length < 2) return edits;
  // Each name would get a line of its own.
  const list = lines.map(({ text }) => /\{ (.*) \}/.exec(text)![1]).join(', ');
  return [{ ...lines[0], text: lines[0].text.replace(/\{ .* \}/, `{ ${list} }`) }];
}
