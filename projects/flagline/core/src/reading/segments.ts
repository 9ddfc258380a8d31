import { Test } from '../deciding/flag';
import { compileExpression } from '../expression/compile';
import { BROKEN_DEPENDENCY, DUPLICATE } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { keysAsWritten } from './parse-json';
import { Reading } from './reading';
import { asObject, asText, lookUp } from './shapes';

/** Each segment's test, or undefined for one that has an error. */
export type Segments = ReadonlyMap<string, Test | undefined>;

export function readSegments(reading: Reading, written: unknown = {}): Segments {
  const segments = new Map<string, Test | undefined>();
  const sources = reading.attempt('error', ['segments'], () => asObject(written)) ?? {};
  for (const name of keysAsWritten(sources)) {
    const compile = (): Test =>
      segments.has(name)
        ? fail(DUPLICATE, 'duplicate key')
        : compileExpression(asText(sources[name]), reading.environment);
    segments.set(name, reading.attempt('error', ['segments', name], compile));
  }
  return segments;
}

export function findSegment(reading: Reading, segments: Segments, name: string): Test {
  return (
    lookUp(segments, 'segment', name, reading.canSuggest()) ??
    fail(BROKEN_DEPENDENCY, `segment ${quote(name)} has an error`)
  );
}
