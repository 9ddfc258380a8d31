import { Evaluation, FlagContext, ɵCompiledFlags as CompiledFlags } from 'ngx-flagline/core';
import { writeResult } from './ofrep-json';

interface Listed {
  readonly key: string;
  readonly isServerOnly: boolean;
  /** A flag has only the few results that its rules were built with, so each is written once. */
  readonly written: WeakMap<Evaluation, string>;
}

/** Evaluates every flag of one set, and writes the results as OFREP's JSON. */
export class BulkWriter {
  private readonly listed: readonly Listed[];

  constructor(readonly flags: CompiledFlags) {
    this.listed = flags.keys.map((key) => ({
      key,
      isServerOnly: isServerOnly(flags, key),
      written: new WeakMap(),
    }));
  }

  write(context: FlagContext, hasToken: boolean): string {
    const now = Date.now();
    const decided = new Map<string, Evaluation>();
    const results: string[] = [];
    for (const { key, isServerOnly, written } of this.listed) {
      if (isServerOnly && !hasToken) continue;
      const evaluation = this.flags.evaluate(key, context, now, decided);
      let json = written.get(evaluation);
      if (json === undefined) written.set(evaluation, (json = writeResult(key, evaluation)));
      results.push(json);
    }
    return `[${results.join()}]`;
  }
}

export function isServerOnly(flags: CompiledFlags, key: string): boolean {
  return !!flags.describe(key)?.serverOnly;
}
