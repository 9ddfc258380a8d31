import { Test } from '../deciding/flag';
import { compileExpression } from '../expression/compile';
import { Reading } from './reading';
import { asText } from './shapes';

/** Flags often repeat an expression. One compiled copy saves memory, and stays in the CPU's cache. */
export function readExpression({ expressions, environment }: Reading, written: unknown): Test {
  const source = asText(written);
  if (!expressions.has(source)) expressions.set(source, compileExpression(source, environment));
  return expressions.get(source)!;
}
