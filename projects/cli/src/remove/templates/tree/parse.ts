import { AngularCompiler } from '../../../scan/project/compilers';
import { PARSE_OPTIONS } from '../../../scan/templates/scan-template';
import { partsOf, Syntax } from '../../../scan/templates/syntax';
import { Range } from '../../text/layout';
import { Attribute, Local, lookUp, Part, Read, Tree } from './part';
import { bareName, listIn, nameOfKind, spanIn } from './syntax';

const ATTRIBUTE = /((?:\[[^\]]*\]|[^\s=/>"'])+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]+))?/g;
const FIRST_LINE_BREAK = /(<(?:pre|textarea|listing)\b(?:"[^"]*"|'[^']*'|[^>"'])*>)[\r\n]/g;
/** Blocks that follow another, and do not see its names. */
const SEQUELS = ['empty', 'placeholder', 'loading', 'error'];
const NESTED = ['children', 'branches', 'cases', 'groups', ...SEQUELS];

/** Parses the template that is in a stretch of `text`. Gives undefined if it has an error. */
export function parseTree(compiler: AngularCompiler, text: string, range: Range): Tree | undefined {
  // Angular drops a line break that opens a `pre`, and then misplaces the expressions after it.
  const { nodes, errors } = compiler.parseTemplate(text.replace(FIRST_LINE_BREAK, '$1 '), '', {
    ...PARSE_OPTIONS,
    range: { startPos: range.start, endPos: range.end, startLine: 0, startCol: 0 },
  });
  if (errors?.length) return undefined;
  const syntax = { children: nodes } as unknown as Syntax;
  const root: Part = {
    kind: 'Root',
    syntax,
    children: [],
    attributes: [],
    content: range,
    ...range,
  };
  const parts: Part[] = [];

  function addChildren(parent: Part): void {
    for (const field of NESTED) {
      const isOwnView = parent.kind !== 'Element' && !SEQUELS.includes(field);
      for (const node of [parent.syntax[field] ?? []].flat() as Syntax[]) {
        const part = partFor(text, node, parent, isOwnView ? parent : parent.view);
        parent.children.push(part);
        parts.push(part);
        addChildren(part);
      }
    }
  }

  addChildren(root);
  const locals = parts.flatMap(localsOf);
  return { text, root, parts, locals, reads: parts.flatMap((part) => readsIn(part, locals)) };
}

function partFor(text: string, syntax: Syntax, parent: Part, view: Part | undefined): Part {
  const kind = syntax.templateAttrs?.length ? 'Star' : nameOfKind(syntax);
  const { start, end } = spanIn(syntax)!;
  const opening = spanIn(syntax, 'startSourceSpan') ?? { start, end };
  const mainEnd = spanIn(syntax, 'mainBlockSpan')?.end;
  const closing = mainEnd ? mainEnd - 1 : (spanIn(syntax, 'endSourceSpan')?.start ?? end);
  const tag = /^<([^\s/>]+)/.exec(syntax.children ? text.slice(start, opening.end) : '')?.[1];
  return {
    kind,
    syntax,
    parent,
    view,
    start,
    end: kind === 'LetDeclaration' && text[end] === ';' ? end + 1 : end,
    children: [],
    content: { start: opening.end, end: Math.max(opening.end, closing) },
    tag,
    attributes: tag ? attributesIn(text, start + 1 + tag.length, opening.end) : [],
  };
}

function attributesIn(text: string, from: number, to: number): Attribute[] {
  return [...text.slice(from, to).matchAll(ATTRIBUTE)].map(({ 0: all, 1: name, 2: raw, index }) => {
    const [start, end] = [from + index, from + index + all.length];
    const quotes = /^["']/.test(raw ?? '') ? 1 : 0;
    const value = raw ? { start: end - raw.length + quotes, end: end - quotes } : undefined;
    return { name, start, end, value };
  });
}

function localsOf(part: Part): Local[] {
  const { syntax, kind, view } = part;
  const declared = (as: Local['kind'], within: Part, ...nodes: unknown[]): Local[] =>
    (nodes.flat().filter(Boolean) as Syntax[]).map((each) => ({
      name: each.name,
      kind: as,
      syntax: each,
      part,
      view: within,
    }));
  const { variables, expressionAlias, item, contextVariables, references } = syntax;
  return [
    ...declared('variable', part, variables, expressionAlias, item, contextVariables),
    ...declared('reference', view!, references),
    ...declared('let', view!, kind === 'LetDeclaration' && syntax),
  ];
}

function readsIn(part: Part, locals: readonly Local[]): Read[] {
  const { syntax, kind } = part;
  const reads: Read[] = [];
  const seen = new Set<Syntax>();
  function collect(node: Syntax, view: Part | undefined): void {
    if (seen.has(node)) return;
    seen.add(node);
    // A trigger such as `on viewport(name)` holds its name as text.
    const name = bareName(node) ?? node['reference'];
    if (typeof name === 'string') reads.push({ name, part, local: lookUp(locals, name, view) });
    for (const each of partsOf(node)) collect(each, view);
  }
  const nested = NESTED.map((field) => syntax[field]);
  const own = kind === 'Star' ? listIn(syntax, 'templateAttrs') : partsOf(syntax);
  for (const node of kind === 'Text' ? [] : own)
    if (!nested.includes(node)) collect(node, node === syntax['trackBy'] ? part : part.view);
  return reads;
}
