import { dirname, resolve } from 'node:path';
import type ts from 'typescript';
import { Place } from '../place';
import { Sightings } from '../sightings';
import { Template } from '../templates/template';
import { Evaluator } from '../values/evaluator';
import { findMember, instanceOf, memberOf } from '../values/value';

/** A component's or directive's template, and each host binding as a template of its own. */
export function templatesOf(
  evaluator: Evaluator,
  declaration: ts.ClassDeclaration,
  sightings: Sightings,
  read: (path: string) => string,
): Template[] {
  const settings = evaluator.decorator(declaration, 'Component', 'Directive')?.arguments[0];
  if (!settings) return [];
  const source = declaration.getSourceFile();
  const here: Place = { source, offset: settings.getStart(), end: settings.end };
  const metadata = evaluator.expression(settings);
  const component = instanceOf(evaluator.declaration(declaration));
  const templates: Template[] = [];

  for (const { text, origin } of findMember(metadata, 'template') ?? []) {
    if (text === undefined) sightings.addGap('this template is not constant text', here);
    else
      templates.push({
        component,
        text,
        place: origin ?? here,
        form: origin ? 'literal' : 'derived',
      });
  }

  for (const { text: url, origin = here } of findMember(metadata, 'templateUrl') ?? []) {
    try {
      if (url === undefined) throw new Error('its path is not constant text');
      const fileName = resolve(dirname(source.fileName), url);
      const text = read(fileName);
      const place = { source: { fileName, text }, offset: 0, end: text.length };
      templates.push({ component, text, place, form: 'file' });
    } catch (error) {
      sightings.addGap(`the template cannot be read (${(error as Error).message})`, origin);
    }
  }

  const host = findMember(metadata, 'host') ?? [];
  for (const name of host.flatMap((each) => each.names?.() ?? [])) {
    const binding = name.startsWith('[') ? '[bound]' : name.startsWith('(') && '(event)';
    for (const { text: code, origin = here } of binding ? memberOf(host, name) : []) {
      if (code === undefined) continue;
      const text = `<host ${binding}="${code.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></host>`;
      templates.push({ component, text, place: origin, form: 'derived' });
    }
  }
  return templates;
}
