import type { ParsedTemplate, ParseTemplateOptions } from '@angular/compiler';
import { AngularCompiler } from '../project/compilers';
import { Place } from '../place';
import { Argument, Sightings } from '../sightings';
import { Scope, valuesOf } from './expressions';
import { scopeInside } from './scope';
import { kindOf, partsOf, Syntax } from './syntax';
import { Template } from './template';

const NAME = 'featureFlag';

export const PARSE_OPTIONS: ParseTemplateOptions = {
  // With these, an offset in the tree is an offset in the file.
  preserveWhitespaces: true,
  preserveLineEndings: true,
  leadingTriviaChars: [],
  // Keeps what can be read of a template that has an error.
  alwaysAttemptHtmlToR3AstConversion: true,
  enableI18nLegacyMessageIdFormat: false,
};

/** Notes the flags that a template reads, through the directive, the pipe or the service. */
export function scanTemplate(
  compiler: AngularCompiler,
  template: Template,
  sightings: Sightings,
): void {
  const { component, place, form } = template;
  const between = (offset: number, end: number): Place =>
    form === 'derived' ? place : { source: place.source, offset, end };
  const { nodes, errors } = parse(compiler, template);
  for (const { msg, span } of errors?.slice(0, 1) ?? []) {
    const cause = `the template has a syntax error (${msg.split(/\. | at column | in \[/)[0]})`;
    sightings.addGap(cause, between(span.start.offset, span.end.offset));
  }

  const argument = (node: Syntax, scope: Scope): Argument => ({
    values: valuesOf(node, scope),
    place: scope.placeOf(node),
  });

  function inspectDirective(node: Syntax, scope: Scope): void {
    // On any other element `featureFlag` is some other input, since the directive needs a template.
    const own = /(^|:)ng-template$/.test(node['tagName'] as string)
      ? [node['attributes'], node['inputs']]
      : [];
    for (const attribute of [node.templateAttrs, ...own].flat() as Syntax[]) {
      if (attribute.name !== NAME) continue;
      const { value } = attribute;
      if (typeof value !== 'string') sightings.addCondition(argument(value, scope));
      else if (value) {
        const { start, end } = attribute['valueSpan'] as Record<string, { offset: number }>;
        sightings.addCondition({
          values: [{ text: value }],
          place: between(start.offset, end.offset),
        });
      }
    }
  }

  function inspect(node: Syntax, scope: Scope): void {
    const kind = kindOf(node);
    if (kind === 'visitTemplate') inspectDirective(node, scope);
    else if (kind === 'visitPipe' && node.name === NAME)
      sightings.addCondition(argument(node.exp, scope));
    else if ((kind === 'visitCall' || kind === 'visitSafeCall') && node.args.length) {
      const { name, receiver } = node.receiver;
      sightings.addCall(
        valuesOf(node.receiver, scope),
        (index) => node.args[index] && argument(node.args[index], scope),
        name && receiver ? { name, receiver: valuesOf(receiver, scope) } : undefined,
      );
    }
  }

  const seen = new Set<unknown>();
  function walk(node: Syntax, scope: Scope): void {
    if (seen.has(node)) return;
    seen.add(node);
    inspect(node, scope);
    const inner = scopeInside(node, scope);
    for (const part of partsOf(node)) {
      // What decides whether a view exists cannot see the view's own names.
      const isOutside = part === node.expression || (part as unknown) === node.templateAttrs;
      walk(part, isOutside ? scope : inner);
    }
  }

  walk({ children: nodes } as unknown as Syntax, {
    component,
    local: () => undefined,
    placeOf: ({ sourceSpan }) => between(sourceSpan.start, sourceSpan.end),
  });
}

function parse(
  { parseTemplate }: AngularCompiler,
  { text, place, form }: Template,
): ParsedTemplate {
  const { source, offset, end } = place;
  if (form !== 'literal') return parseTemplate(text, source.fileName, PARSE_OPTIONS);
  const range = { startPos: offset + 1, endPos: end - 1, startLine: 0, startCol: 0 };
  return parseTemplate(source.text, source.fileName, {
    ...PARSE_OPTIONS,
    range,
    escapedString: true,
  });
}
