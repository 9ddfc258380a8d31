import {
  applyRules,
  CompiledFlags,
  decider,
  Evaluation,
  Flag,
  FlagContext,
} from 'ngx-flagline/internal/core';
import { hash } from 'node:crypto';
import { writeResult } from './ofrep-json';

/** A piece of a reply, with 64 bits of its digest. */
interface Piece {
  readonly json: string;
  readonly high: number;
  readonly low: number;
}

/** A flag that has to be decided, and the JSON between the last such flag and this one. */
interface Step {
  readonly before: string;
  readonly key: string;
  readonly flag: Flag;
  /** A flag has only the few results that its rules were built with, so each is written once. */
  readonly pieces: WeakMap<Evaluation, Piece>;
}

export interface BulkResult {
  /** The array of results. */
  readonly json: string;
  /** Equal for equal results of one file, on every instance. */
  readonly tag: string;
}

const forAnyone = new WeakMap<CompiledFlags, BulkWriter>();
const forTokens = new WeakMap<CompiledFlags, BulkWriter>();
/** Most flags outlive an edit, and their results need not be written again. */
const lastSteps = new WeakMap<Flag, Step>();

/** The writer for a set, made at its first request. */
export function bulkWriterFor(flags: CompiledFlags, hasToken: boolean): BulkWriter {
  const writers = hasToken ? forTokens : forAnyone;
  let writer = writers.get(flags);
  if (!writer) {
    const keys = flags.keys.filter((key) => hasToken || !isServerOnly(flags, key));
    writers.set(flags, (writer = new BulkWriter(flags, keys)));
  }
  return writer;
}

/** Evaluates the given flags of a set, and writes the results as OFREP's JSON. */
class BulkWriter {
  private readonly steps: Step[] = [];
  private readonly end: Piece;

  constructor(
    private readonly flags: CompiledFlags,
    keys: readonly string[],
  ) {
    let fixed = '[';
    keys.forEach((key, index) => {
      const flag = flags.entries.get(key)!;
      if (index) fixed += ',';
      if (!flag.rules && !flag.requires) return void (fixed += writeResult(key, flag.otherwise));
      let step = lastSteps.get(flag);
      if (step?.before !== fixed || step.key !== key)
        lastSteps.set(flag, (step = { before: fixed, key, flag, pieces: new WeakMap() }));
      this.steps.push(step);
      fixed = '';
    });
    this.end = toPiece(`${fixed}]`);
  }

  write(context: FlagContext): BulkResult {
    const now = Date.now();
    const decide = decider(this.flags, context, now);
    let json = '';
    // Mixing the pieces' digests costs far less than hashing the whole reply.
    let { high, low } = this.end;
    for (const { before, key, flag, pieces } of this.steps) {
      const evaluation = flag.requires ? decide(key)! : applyRules(flag, context, now);
      let piece = pieces.get(evaluation);
      if (!piece) pieces.set(evaluation, (piece = toPiece(before + writeResult(key, evaluation))));
      json += piece.json;
      high = (Math.imul(high, 0x01000193) + piece.high) | 0;
      low = (Math.imul(low, 0x01000193) + piece.low) | 0;
    }
    return {
      json: json + this.end.json,
      tag: `${(high >>> 0).toString(36)}-${(low >>> 0).toString(36)}`,
    };
  }
}

export function isServerOnly(flags: CompiledFlags, key: string): boolean {
  return !!flags.describe(key)?.serverOnly;
}

function toPiece(json: string): Piece {
  const digest = hash('sha1', json, 'buffer');
  return { json, high: digest.readInt32LE(0), low: digest.readInt32LE(4) };
}
