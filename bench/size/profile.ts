import { SourceMap } from 'node:module';
import { Bundle, gzippedBytes } from './build-app';

/** Each part of Flagline, by the paths of its sources. The first that matches has a file. */
const PARTS: Readonly<Record<string, RegExp>> = {
  Expressions: /core\/src\/expression\//,
  'Other rules, buckets and dates':
    /core\/src\/(deciding\/(bucket|murmur|rule)|reading\/(date|definition|prerequisites|rule-|segments))/,
  'JSON with comments, encodings': /core\/src\/reading\/(decode|parse-json|written-keys)/,
  'The normal form of a context': /core\/src\/context\//,
  'File shapes, checks, evaluator': /flagline\/core\//,
  Hydration: /lib\/(digest|handover)/,
  'Request for the file': /lib\/sources\//,
  'Directive and guard': /lib\/(template|routing)\//,
  'Service, users, layers, deadline': /flagline\/src\/lib\//,
};

/** The gzipped bytes that `bundle` loses without each part, and without all of them. */
export function profile({ code, sourceMap }: Bundle): {
  parts: Record<string, number>;
  all: number;
} {
  const map = new SourceMap(JSON.parse(sourceMap));
  const names = Object.keys(PARTS);
  const characters = code.split('\n').flatMap((line, row) =>
    `${line}\n`.split('').map((character, column) => {
      const { originalSource = '' } = map.findEntry(row, column) as { originalSource?: string };
      return { character, part: names.find((name) => PARTS[name].test(originalSource)) };
    }),
  );
  const lossWithout = (dropped: readonly string[]): number => {
    const kept = characters.filter(({ part }) => !part || !dropped.includes(part));
    if (kept.length === characters.length) throw new Error(`No code is found for ${dropped}.`);
    return gzippedBytes(code) - gzippedBytes(kept.map(({ character }) => character).join(''));
  };
  return {
    parts: Object.fromEntries(names.map((name) => [name, lossWithout([name])])),
    all: lossWithout(names),
  };
}
