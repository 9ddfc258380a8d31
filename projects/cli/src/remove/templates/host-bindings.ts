import type ts from 'typescript';
import { rangeOf, walk } from '../project/nodes';
import { OwnedTemplate, Project } from '../project/project';
import { Edit, Edits } from '../text/edits';
import { itemDeletions } from '../text/layout';
import { applied } from './context';
import { foldExpression } from './expressions/fold';
import { factAt, truthAt } from './expressions/settle';
import { parseTree } from './tree/parse';
import { textOf } from './tree/part';
import { child, listIn } from './tree/syntax';
import { literalText } from './written-text';

/** An entry of `host: { … }`. */
export function foldHostBinding(project: Project, template: OwnedTemplate, edits: Edits): void {
  const { place, owner, component } = template;
  const entry = entryAt(project, template);
  const written = entry && literalText(place);
  const quote = written?.text.includes('"') ? "'" : '"';
  if (!entry || !written || written.text.includes(quote) || /&#?\w+;/.test(written.text)) return;
  const name = project.evaluator.name(entry.name) ?? '';
  const opening = `<host ${name.startsWith('(') ? '(event)' : '[bound]'}=${quote}`;
  const text = `${opening}${written.text}${quote} />`;
  const tree = parseTree(project.compiler!, text, { start: 0, end: text.length });
  if (!tree) return;
  const site = { project, tree, owners: [owner], component, part: tree.parts[0] };
  const [[input], [output]] = ['inputs', 'outputs'].map((each) => listIn(site.part.syntax, each));
  const expression = input ? input.value : child(output, 'handler');

  const className = /^\[class\.([\w-]+)\]$/.exec(name)?.[1];
  const fact = factAt(site, expression);
  const truth = truthAt(site, expression);
  const isUnset = /^\[(attr|style)\./.test(name) && fact?.kind === 'value' && fact.value == null;
  const rival = className ? 'class' : name.startsWith('[style') ? 'style' : name.slice(6, -1);
  const isAlone = !entry.parent.properties.some((each) =>
    [rival, `[${rival}]`].includes(project.evaluator.name(each.name) ?? rival),
  );
  if (isAlone && (isUnset || (className && truth === false))) {
    edits.change(place.source, ...entryDeletions(project, entry));
    return;
  }
  const decision = foldExpression(site, expression, className ? 'truth' : 'value');
  if (decision && 'reason' in decision) edits.leave(place, decision.reason);
  else if (decision) {
    const changed = applied(text, decision.edits);
    const code = textOf({ text: changed }, { start: opening.length, end: changed.length - 4 });
    edits.change(place.source, written.edit(code));
  }
}

/** The entry, if the class's own decorator holds it. One that classes share is left. */
function entryAt(
  project: Project,
  { owner, place }: OwnedTemplate,
): ts.PropertyAssignment | undefined {
  const { ts, evaluator } = project;
  let found: ts.PropertyAssignment | undefined;
  if (place.source !== owner.getSourceFile()) return undefined;
  walk(project, evaluator.decorator(owner, 'Component', 'Directive')!, (node) => {
    if (ts.isPropertyAssignment(node) && node.initializer.getStart() === place.offset) found = node;
  });
  return found;
}

/** With its last entry, `host` goes too. */
function entryDeletions(project: Project, entry: ts.PropertyAssignment): Edit[] {
  const { properties, parent: holder } = entry.parent;
  if (properties.length === 1 && project.ts.isPropertyAssignment(holder))
    return entryDeletions(project, holder);
  const { text } = entry.getSourceFile();
  return itemDeletions(text, properties.map(rangeOf), (index) => properties[index] === entry);
}
