import { Test } from '../deciding/flag';
import { BROKEN_DEPENDENCY } from '../problems/codes';
import { fail, quote, repeatedKey } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { readExpression } from './expression';
import { canSuggest, Reading } from './reading';
import { asObject, lookUp } from './shapes';
import { keysAsWritten } from './written-keys';

/** Each segment's test, or undefined for one that has an error. */
export type Segments = ReadonlyMap<string, Test | undefined>;

export function readSegments(reading: Reading, written: unknown = {}): Segments {
  const segments = new Map<string, Test | undefined>();
  const sources = reading.attempt('error', ['segments'], () => asObject(written)) ?? {};
  for (const name of keysAsWritten(sources)) {
    const compile = (): Test => {
      if (segments.has(name)) throw repeatedKey();
      return readExpression(reading, sources[name]);
    };
    segments.set(name, reading.attempt('error', ['segments', name], compile));
  }
  return segments;
}

export function findSegment(reading: Reading, segments: Segments, name: string): Test {
  return (
    lookUp(segments, 'segment', name, VERBOSE && canSuggest(reading)) ??
    fail(BROKEN_DEPENDENCY, VERBOSE && `segment ${quote(name)} has an error`)
  );
}
