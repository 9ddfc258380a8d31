import { Syntax } from '../../../scan/templates/syntax';
import { Outcome } from '../../outcome';
import { itemDeletions } from '../../text/layout';
import { applied, replacement } from '../context';
import { textOf } from '../tree/part';
import { bare, listIn, nameOfKind } from '../tree/syntax';
import { verdictAt } from './flag-inputs';
import { Site } from './members';

/**
 * A list or an `any` that the flag does not settle, without the parts that it does. With one part
 * left it becomes that part, unless it has to stay compound.
 */
export function withoutSettledParts(
  site: Site,
  wrapped: Syntax,
  outcome: Outcome,
  staysCompound = false,
): string | undefined {
  const { tree } = site;
  const node = bare(wrapped);
  const isAny = nameOfKind(node) === 'LiteralMap' && listIn(node, 'keys')[0]?.['key'] === 'any';
  const list = isAny ? bare(listIn(node, 'values')[0]) : node;
  if (nameOfKind(list) !== 'LiteralArray') return undefined;
  const items = listIn(list, 'expressions');
  const isGone = items.map((item) => verdictAt(site, item, outcome) === !isAny);
  const kept = items.filter((_, index) => !isGone[index]);
  if (!kept.length) return undefined;
  const texts = kept.map((item) => withoutSettledParts(site, item, outcome));
  if (kept.length === items.length && texts.every((text) => text === undefined)) return undefined;
  if (kept.length === 1 && items.length > 1 && !staysCompound)
    return texts[0] ?? textOf(tree, kept[0].sourceSpan);
  const spans = items.map(({ sourceSpan }) => sourceSpan);
  const edits = [
    ...itemDeletions(tree.text, spans, (index) => isGone[index]),
    ...kept.flatMap(({ sourceSpan }, index) =>
      texts[index] === undefined ? [] : replacement(sourceSpan, texts[index]),
    ),
  ];
  return applied(textOf(tree, wrapped.sourceSpan), edits, wrapped.sourceSpan.start);
}
