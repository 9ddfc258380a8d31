import { dirname, resolve } from 'node:path';
import { perProject, Project } from '../../project/project';

/** What the text of the whole tree says of its components and directives, parsed or not. */
interface Catalogue {
  /** For each tag that a component has as its selector, the templates of those components. */
  readonly templatesByTag: Map<string, (string | undefined)[]>;
  /** Each name in a selector of a directive, and of no component. */
  readonly directiveNames: Set<string>;
  /** The names that content queries look for. */
  readonly contentQueries: Set<string>;
  /** How many components show each file. */
  readonly showings: Map<string, number>;
}

const QUOTED = String.raw`\s*['"\x60]([^'"\x60]+)`;
const SELECTOR = new RegExp(String.raw`\bselector:${QUOTED}`);
const TEMPLATE_URL = new RegExp(String.raw`\btemplateUrl:${QUOTED}`);
const CONTENT_QUERY = new RegExp(String.raw`[cC]ontentChild[^(\n]*\(${QUOTED}`, 'g');

const catalogue = perProject(({ everyText }): Catalogue => {
  const found: Catalogue = {
    templatesByTag: new Map(),
    directiveNames: new Set(),
    contentQueries: new Set(),
    showings: new Map(),
  };
  const { templatesByTag, directiveNames, contentQueries, showings } = found;
  const componentNames: string[] = [];
  for (const [path, text] of everyText()) {
    for (const [, name] of text.matchAll(CONTENT_QUERY)) contentQueries.add(name);
    for (const code of text.split(/@(?=(?:Component|Directive)\()/).slice(1)) {
      const selector = SELECTOR.exec(code)?.[1] ?? '';
      const names = selector.match(/[\w-]+/g) ?? [];
      if (code.startsWith('Directive')) {
        names.forEach((name) => directiveNames.add(name));
        continue;
      }
      componentNames.push(...names);
      const url = TEMPLATE_URL.exec(code)?.[1];
      const file = url && resolve(dirname(path), url);
      if (file) showings.set(file, (showings.get(file) ?? 0) + 1);
      const inline = /\btemplate:\s*['"`]/.test(code) ? code : undefined;
      const template = file ? everyText().get(file) : inline;
      // A spec's stand-in says nothing of the real component.
      for (const tag of /\.(spec|test|stories)\.\w+$/.test(path) ? [] : selector.split(/\s*,\s*/))
        templatesByTag.set(tag, [...(templatesByTag.get(tag) ?? []), template]);
    }
  }
  componentNames.forEach((name) => directiveNames.delete(name));
  return found;
});

export function catalogueOf({ original }: Project): Catalogue {
  return catalogue(original);
}
