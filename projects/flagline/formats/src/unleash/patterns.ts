import {
  ɵfail as fail,
  ɵquote as quote,
  ɵTOO_LARGE as TOO_LARGE,
  ɵUNSUPPORTED_RULE as UNSUPPORTED_RULE,
} from 'ngx-flagline/core';
import { RE2JS } from 're2js';

const MAX_LENGTH = 10_000;
const MAX_TOTAL_SIZE = 1_000_000;

/** Compiles each of a file's regular expressions once. RE2 matches in linear time. */
export class Patterns {
  private readonly compiled = new Map<string, RE2JS>();
  private size = 0;

  compile(source: string, ignoresCase: boolean): (text: string) => boolean {
    const key = `${ignoresCase}:${source}`;
    const pattern = this.compiled.get(key) ?? this.build(source, ignoresCase);
    this.compiled.set(key, pattern);
    return (text) => pattern.test(text);
  }

  private build(source: string, ignoresCase: boolean): RE2JS {
    if (source.length > MAX_LENGTH) {
      fail(TOO_LARGE, 'the pattern is over the limit of 10,000 characters');
    }
    const size = this.size + expandedSize(source);
    if (size > MAX_TOTAL_SIZE) {
      fail(TOO_LARGE, "the file's patterns, written out, pass the limit of 1,000,000 characters");
    }
    this.size = size;
    try {
      return RE2JS.compile(source, ignoresCase ? RE2JS.CASE_INSENSITIVE : 0);
    } catch (error) {
      const cause = error instanceof Error ? error.message : error;
      return fail(UNSUPPORTED_RULE, `the pattern is not in RE2 syntax: ${quote(cause)}`);
    }
  }
}

/** RE2 writes out `x{1000}` when it compiles, so a short pattern can be costly. An upper bound. */
function expandedSize(source: string): number {
  let size = source.length;
  let copies = 1;
  for (const [, group, least, most] of source.matchAll(/(\))?\{(\d{1,4})(?:,(\d{0,4}))?\}/g)) {
    const count = Math.max(1, Number(most || least));
    if (group) copies *= count;
    else size += count;
  }
  // RE2 itself refuses nested counts that multiply to more.
  return size * Math.min(copies, 1000);
}
