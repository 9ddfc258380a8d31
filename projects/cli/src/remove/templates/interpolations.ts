import { Syntax } from '../../scan/templates/syntax';
import { deletion } from '../text/layout';
import { Decision, replacement } from './context';
import { foldExpression } from './expressions/fold';
import { isPlainText } from './expressions/literals';
import { Site } from './expressions/members';
import { factAt } from './expressions/settle';
import { isInSortedBlock } from './markup/projection';
import { isTranslated } from './markup/replace';
import { isBlank, isVerbatim } from './markup/spacing';
import { textOf } from './tree/part';

/** One `{{ … }}` of a text. A settled one is written out, where that reads the same. */
export function foldInterpolation(site: Site, expression: Syntax): Decision {
  const { tree, part } = site;
  const fact = factAt(site, expression);
  const isPrimitive = fact?.kind === 'value' && Object(fact.value) !== fact.value;
  if (!isPrimitive || isTranslated(part)) return foldExpression(site, expression, 'value');
  const text = String(fact.value ?? '');
  const braces = {
    start: tree.text.lastIndexOf('{{', expression.sourceSpan.start),
    end: tree.text.indexOf('}}', expression.sourceSpan.end) + 2,
  };
  if (isPlainText(text)) return { edits: [replacement(braces, text)] };
  if (text || isVerbatim(site, part) || isInSortedBlock(site, part))
    return foldExpression(site, expression, 'value');
  // Angular would drop the spaces round it, if nothing else were left.
  const rest =
    textOf(tree, { ...part, end: braces.start }) + textOf(tree, { ...part, start: braces.end });
  if (rest && isBlank(rest)) return foldExpression(site, expression, 'value');
  const cut = deletion(tree.text, braces);
  return { edits: [cut.start > part.start ? cut : replacement(braces)], relies: part };
}
