import type ts from 'typescript';
import { UNKNOWN } from '../../scan/values/value';
import { Pass } from '../pass';
import { placeOf } from '../project/nodes';
import { OwnedTemplate, perProject, Project } from '../project/project';
import { Edits } from '../text/edits';
import { indentAt } from '../text/layout';
import { Context } from './context';
import { foldHostBinding } from './host-bindings';
import { catalogueOf } from './markup/components';
import { outletImport } from './markup/outlet-import';
import { viewQueriesOf } from './markup/queries';
import { mayDependOnFlag } from './relevance';
import { foldInRounds } from './rounds';
import { parseTree } from './tree/parse';
import { textOf, Tree } from './tree/part';
import { fileText, literalText } from './written-text';

const treesByText = perProject(() => new Map<string, Tree | undefined>());

/** Folds what the flag decides in templates and host bindings. */
export const foldTemplates: Pass = (project, edits) => {
  const byPlace = new Map<string, OwnedTemplate[]>();
  for (const template of project.templates()) {
    const id = `${template.place.offset} ${template.place.source.fileName}`;
    byPlace.set(id, [...(byPlace.get(id) ?? []), template]);
  }
  const importing = new Set<ts.SourceFile>();
  for (const showings of byPlace.values()) {
    if (!showings.some((each) => mayDependOnFlag(project, each))) continue;
    if (showings[0].form === 'derived') foldHostBinding(project, showings[0], edits);
    else foldTemplate(project, showings, edits, importing);
  }
};

/** `importing` holds the files that have been given an import in this run. */
function foldTemplate(
  project: Project,
  showings: readonly OwnedTemplate[],
  edits: Edits,
  importing: Set<ts.SourceFile>,
): void {
  const [{ place, form, owner }] = showings;
  const written = form === 'file' ? fileText(place) : literalText(place);
  if (!written) return;
  // A literal's first and last lines are not its own, which matters to the layout.
  const [before, after] =
    form === 'file' ? ['', ''] : [`${indentAt(place.source.text, place.offset)}\``, '`'];
  const parse = (text: string): Tree | undefined => {
    const trees = treesByText(project.original);
    const range = { start: before.length, end: text.length - after.length };
    if (!trees.has(text)) trees.set(text, parseTree(project.compiler!, text, range));
    return trees.get(text);
  };
  const tree = parse(before + written.text + after);
  if (!tree) return;
  const owners = showings.map((each) => each.owner);
  const component = showings.flatMap((each) => each.component);
  if (mayHaveOtherOwners(project, showings)) component.push(...UNKNOWN);
  const context = { project, tree, owners, component };
  const folded = foldInRounds(context, parse);
  if (!folded) {
    const reason =
      'this template is as it was, because the rewrite would break it. Remove the flag from it by hand, and please report this.';
    return edits.leave(place, reason);
  }

  if (folded.tree === tree) {
    for (const { offset, reason } of folded.blocked)
      edits.leave({ ...place, offset: written.offsetInFile(offset - before.length) }, reason);
    return;
  }
  const source = owner.getSourceFile();
  const outlets = ({ text }: Tree): number => text.split('*ngTemplateOutlet').length;
  const imports = outlets(folded.tree) > 1 && outlets(tree) === 1 && outletImport(project, owner);
  if (imports && imports.length) {
    if (importing.has(source) || !edits.change(source, ...imports)) return;
    importing.add(source);
  }
  edits.change(place.source, written.edit(textOf(folded.tree, folded.tree.root)));
  listEmptyQueries(context, folded.tree, edits);
}

/** Whether a class that the removal does not reach may show the template too. */
function mayHaveOtherOwners(project: Project, showings: readonly OwnedTemplate[]): boolean {
  const [{ place, form, owner }] = showings;
  if (form === 'literal') return place.source !== owner.getSourceFile();
  return (catalogueOf(project).showings.get(place.source.fileName) ?? 0) > showings.length;
}

function listEmptyQueries(context: Context, after: Tree, edits: Edits): void {
  const declares = ({ locals }: Tree, names: readonly string[]): boolean =>
    locals.some(({ name, kind }) => kind === 'reference' && names.includes(name));
  for (const { call, names } of viewQueriesOf(context)) {
    if (declares(context.tree, names) && !declares(after, names)) {
      const reason = `"#${names[0]}" has gone with the flag, so this query finds nothing. Delete it, and the code that needs it.`;
      edits.leave(placeOf(call), reason);
    }
  }
}
