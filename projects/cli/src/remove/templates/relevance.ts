import { mayReadFlags } from '../../scan/templates/template';
import { memberOf } from '../../scan/values/value';
import { factsOf } from '../facts/known';
import { OwnedTemplate, Project } from '../project/project';

const CHAIN = /[a-z_$][\w$]*(?:(?:\(\))?[?!]?\.[a-z_$][\w$]*)*/gi;

/** False for a template that is not worth parsing. */
export function mayDependOnFlag(project: Project, template: OwnedTemplate): boolean {
  if (mayReadFlags(template)) return true;
  const facts = factsOf(project);
  return [...new Set(template.text.match(CHAIN))].some((chain) => {
    let owners = template.component;
    for (const link of chain.replace(/^this\./, '').split(/[?!]?\./)) {
      const name = link.replace('()', '');
      const member = owners[0]?.declarationOf?.(name);
      if (!member) return false;
      if (facts.declaration(member)) return true;
      owners = memberOf(owners, name);
      if (name !== link) owners = owners.flatMap(({ result }) => result?.() ?? []);
    }
    return false;
  });
}
