import { checkDepth, checkSize, FlagError, quote, YAML_SYNTAX } from 'ngx-flagline/internal/core';
import { Document, isMap, isNode, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { Locate, Member, treeLocator } from '../locating/locate';
import { linkAliases } from './yaml-aliases';

/** YAML as the JSON text that core reads, with places that point into the YAML. */
export function parseYaml(text: string): { json: string; locate: Locate } {
  const lines = new LineCounter();
  // Text pasted from the web has no-break spaces, and the library knows no lone CR.
  const plain = text
    .replaceAll(':\u00a0', ': ')
    .replace(/^[ \u00a0]+/gm, (indent) => ' '.repeat(indent.length))
    .replace(/\r(?!\n)/g, '\n');
  // The library's own check for repeated keys takes quadratic time.
  const document = parseDocument(plain, {
    lineCounter: lines,
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
  });
  const refuse = (offset: number, cause: string): never => {
    const { line, col: column } = lines.linePos(offset);
    throw Object.assign(new FlagError(YAML_SYNTAX, `line ${line}, column ${column}: ${cause}`), {
      line,
      column,
    });
  };
  const [error] = document.errors;
  if (error) refuse(error.pos[0], error.message);
  checkScalarsAndKeys(document, refuse);
  linkAliases(document);
  let data: unknown;
  try {
    data = document.toJS({ mapAsMap: true });
  } catch (cause) {
    refuse(0, (cause as Error).message);
  }
  return {
    json: data == null ? '' : toJson(data, 1),
    locate: treeLocator<unknown>(plain, () => document.contents, membersOf),
  };
}

function checkScalarsAndKeys(
  document: Document,
  refuse: (offset: number, cause: string) => never,
): void {
  const checkBelow = (ancestors: readonly unknown[]): void =>
    checkDepth(ancestors.filter((node) => isMap(node) || isSeq(node)).length + 1);
  visit(document, {
    Seq: (_, __, ancestors) => checkBelow(ancestors),
    Map(_, map, ancestors) {
      checkBelow(ancestors);
      const seen = new Set<string | number>();
      for (const [name, offset] of membersOf(map)) {
        if (seen.has(name) && name !== '<<') refuse(offset, `duplicate key ${quote(name)}`);
        seen.add(name);
      }
    },
    Scalar(_, scalar) {
      // YAML would read the id 007 as 7, which is another user.
      if (typeof scalar.value === 'number' && /^0\d+$/.test(scalar.source ?? ''))
        scalar.value = scalar.source;
    },
  });
}

function membersOf(node: unknown): Member<unknown>[] {
  const offsetOf = (child: unknown): number => (isNode(child) ? (child.range?.[0] ?? 0) : 0);
  if (isMap(node))
    return node.items.map(({ key, value }) => [
      (key as { source?: string } | null)?.source ?? '',
      offsetOf(key),
      value,
    ]);
  return isSeq(node) ? node.items.map((item, index) => [index, offsetOf(item), item]) : [];
}

/** Unlike an object, text keeps numeric names in the order written, which a split depends on. */
function toJson(value: unknown, depth: number): string {
  if (!(value instanceof Map) && !Array.isArray(value)) return JSON.stringify(value) ?? 'null';
  checkDepth(depth);
  // Aliases can make the text a hundred times the size of the file.
  let size = 0;
  const counted = (part: string): string => {
    checkSize((size += part.length));
    return part;
  };
  if (Array.isArray(value)) return `[${value.map((item) => counted(toJson(item, depth + 1)))}]`;
  return `{${[...value].map(([name, item]) => counted(`${JSON.stringify(String(name))}:${toJson(item, depth + 1)}`))}}`;
}
