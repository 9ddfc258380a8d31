import { Syntax } from '../../scan/templates/syntax';
import { Decision, replacement } from './context';
import { Site } from './expressions/members';
import { truthAt } from './expressions/settle';
import { removal, unwrap } from './markup/replace';
import { child, spanIn } from './tree/syntax';

/** `@defer (when …)`. Content that is always wanted is still loaded lazily. */
export function foldDeferBlock(site: Site): Decision {
  const { tree, part } = site;
  if (part.kind !== 'DeferredBlock') return undefined;
  const { when, ...others } = child(part.syntax, 'triggers') as unknown as Record<string, Syntax>;
  const truth = when && truthAt(site, when.value);
  if (truth === undefined) return undefined;
  const { start, end } = spanIn(when)!;
  if (truth && !others['immediate'])
    return { edits: [replacement({ start, end }, 'on immediate')] };
  if (Object.keys(others).length) {
    const after = /^\s*;\s*/.exec(tree.text.slice(end))?.[0];
    const from = after ? start : tree.text.lastIndexOf(';', start);
    return { edits: [replacement({ start: from, end: end + (after?.length ?? 0) })] };
  }
  // The server renders the content of a block that hydrates, whatever its trigger says.
  if (Object.keys(part.syntax['hydrateTriggers'] ?? {}).length) return undefined;
  const placeholder = part.children.find(({ kind }) => kind === 'DeferredBlockPlaceholder');
  return placeholder ? unwrap(site, part, placeholder) : removal(site, part);
}
