import { Fields, parseJson } from 'ngx-flagline/internal/core';
import { objectOf } from '../definitions/members';
import { JsonNode } from '../locating/json-node';

/** Down to the fields of a flag in an environment's map. Each level costs a pass over the text. */
const DEEPEST_REUSE = 4;

/**
 * What `parseJson` gives for `node`, taken from an earlier version wherever the text is the same. An
 * unchanged flag is then the same object as before. It throws, with no useful place, on bad syntax.
 */
export function parseAgain(
  node: JsonNode,
  earlier: JsonNode | undefined,
  earlierValue: unknown,
  depth = 0,
): unknown {
  if (node.source === earlier?.source) return earlierValue;
  if (node.type !== 'object' || earlier?.type !== 'object' || depth === DEEPEST_REUSE)
    return parseAtDepth(node.source, depth);
  const known = new Map<string | undefined, JsonNode | undefined>();
  // Of a name that was there twice, it is not known which value was kept.
  for (const { name, value } of earlier.members)
    known.set(name, known.has(name) ? undefined : value);
  return objectOf(
    node.members.map(({ name, value }) => [
      name!,
      parseAgain(value, known.get(name), (earlierValue as Fields)[name!], depth + 1),
    ]),
  );
}

/** The brackets count toward the nesting limit. They also make a copy, which frees the file's text. */
function parseAtDepth(source: string, depth: number): unknown {
  let value = parseJson('['.repeat(depth) + source + ']'.repeat(depth));
  for (let level = 0; level < depth; level++) [value] = value as unknown[];
  return value;
}
