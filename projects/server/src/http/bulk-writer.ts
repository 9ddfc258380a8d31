import {
  Evaluation,
  FlagContext,
  ɵCompiledFlags as CompiledFlags,
  ɵFlag as Flag,
} from 'ngx-flagline/core';
import { writeResult } from './ofrep-json';

/** The written result of a flag that has only one, or a flag that has to be decided. */
type Part =
  | string
  | { readonly key: string; readonly flag: Flag; readonly written: WeakMap<Evaluation, string> };

/** Evaluates every flag of one set, and writes the results as OFREP's JSON. */
export class BulkWriter {
  private readonly forAnyone: readonly Part[];
  private readonly forTokenHolders: readonly Part[];

  constructor(readonly flags: CompiledFlags) {
    this.forAnyone = partsOf(
      flags,
      flags.keys.filter((key) => !isServerOnly(flags, key)),
    );
    this.forTokenHolders = partsOf(flags, flags.keys);
  }

  write(context: FlagContext, hasToken: boolean): string {
    const now = Date.now();
    const decided = new Map<string, Evaluation>();
    const results = (hasToken ? this.forTokenHolders : this.forAnyone).map((part) => {
      if (typeof part === 'string') return part;
      const evaluation = this.flags.decide(part.flag, context, now, decided);
      // A flag has only the few results that its rules were built with, so each is written once.
      let json = part.written.get(evaluation);
      if (json === undefined)
        part.written.set(evaluation, (json = writeResult(part.key, evaluation)));
      return json;
    });
    return `[${results.join()}]`;
  }
}

export function isServerOnly(flags: CompiledFlags, key: string): boolean {
  return !!flags.describe(key)?.serverOnly;
}

function partsOf({ entries }: CompiledFlags, keys: readonly string[]): Part[] {
  return keys.map((key) => {
    const { flag } = entries.get(key)!;
    return flag.rules || flag.requires
      ? { key, flag, written: new WeakMap() }
      : writeResult(key, flag.otherwise);
  });
}
