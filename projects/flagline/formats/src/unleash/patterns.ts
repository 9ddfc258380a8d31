import { fail, quote, TOO_LARGE, UNSUPPORTED_RULE } from 'ngx-flagline/internal/core';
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
    const cost = source.length + classCost(source, ignoresCase);
    if (this.size + cost + repeatCost(source) > MAX_TOTAL_SIZE) {
      fail(TOO_LARGE, "the file's patterns are over the limit of 1,000,000 steps to compile");
    }
    this.size += cost;
    try {
      const pattern = RE2JS.compile(source, ignoresCase ? RE2JS.CASE_INSENSITIVE : 0);
      this.size += pattern.programSize();
      return pattern;
    } catch (error) {
      const cause = error instanceof Error ? error.message : error;
      return fail(UNSUPPORTED_RULE, `the pattern is not in RE2 syntax: ${quote(cause)}`);
    }
  }
}

/** RE2 copies a table for each `\p`, and to ignore case it visits every character of a range. */
function classCost(source: string, ignoresCase: boolean): number {
  const count = (part: RegExp): number => source.match(part)?.length ?? 0;
  const folds = ignoresCase || /\(\?[msU]*i/.test(source);
  const wideRanges = folds ? count(/-(\\x\{|[\u0800-\uffff])/g) : 0;
  return 50 * count(/\\p/gi) + 2000 * wideRanges;
}

/** RE2 writes out `x{1000}` when it compiles, so a short pattern can be costly. An upper bound. */
function repeatCost(source: string): number {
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
