import { kindOf, partsOf, Syntax } from '../../../scan/templates/syntax';
import { OwnedTemplate, perProject, Project } from '../../project/project';
import { append } from './mentions';

/** The templates of the classes in each file. */
export const templatesByFile = perProject(({ templates }) => {
  const byFile = new Map<string, OwnedTemplate[]>();
  for (const template of templates())
    append(byFile, template.owner.getSourceFile().fileName, template);
  return byFile;
});

const readsByText = perProject(() => new Map<string, ReadonlySet<string> | undefined>());

/** Whether a template may read or write this member of its component. */
export function templateNames(project: Project, text: string, member: string): boolean {
  if (!text.includes(member)) return false;
  const known = readsByText(project.original);
  if (!known.has(text)) known.set(text, membersNamedBy(project, text));
  return known.get(text)?.has(member) ?? true;
}

/** Undefined for a template with an error. */
function membersNamedBy({ compiler }: Project, text: string): Set<string> | undefined {
  const { nodes, errors } = compiler!.parseTemplate(text, '', { preserveWhitespaces: true });
  if (errors?.length) return undefined;
  const names = new Set<string>();
  const reached = new Set(nodes as unknown as Syntax[]);
  for (const node of reached) {
    const kind = kindOf(node) ?? '';
    const isOfComponent =
      node.receiver && /^visit(Implicit|This)Receiver$/.test(kindOf(node.receiver) ?? '');
    if (isOfComponent && kind.includes('Property')) names.add(node.name);
    else if (isOfComponent && kind.includes('Keyed')) return undefined;
    // `$any(this).name` reads a member too.
    else if (kind.includes('Property') && node.receiver?.receiver?.name === '$any')
      names.add(node.name);
    partsOf(node).forEach((part) => reached.add(part));
  }
  return names;
}
