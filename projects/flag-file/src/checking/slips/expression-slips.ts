import { parseExpression } from '../../expressions/parse';
import { partsOf } from '../../expressions/tree';
import { bareValues } from './bare-values';
import { wrongGrouping } from './grouping';
import { severalValues } from './several-values';
import { unquotedWords } from './unquoted-words';
import { wrongJoins } from './wrong-joins';
import { wrongTypes } from './wrong-types';

const MAX_SLIPS = 5;

/** What a valid expression says that its author cannot have meant, each with the likely meaning. */
export function expressionSlips(source: string): string[] {
  const tree = parseExpression(source);
  if (!tree) return [];
  const parts = partsOf(tree);
  const slips = [...bareValues(tree), ...unquotedWords(parts)];
  for (const part of parts) {
    if (slips.length >= MAX_SLIPS) break;
    for (const find of [severalValues, wrongJoins, wrongGrouping, wrongTypes])
      slips.push(...find(part));
  }
  return [...new Set(slips)].slice(0, MAX_SLIPS);
}
