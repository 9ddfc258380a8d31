import { decider, Evaluation, FlagContext, FlagTable, NO_RESULT } from 'ngx-flagline/internal/core';
import { FlagValues } from '../flag-types';

/** An evaluation, and the layer that it came from. */
export interface FlagExplanation extends Evaluation {
  /** `server` is a value handed over by server rendering; `none` is an unknown key. */
  readonly layer: 'override' | 'source' | 'server' | 'cache' | 'defaults' | 'none';
}

export interface Layer {
  readonly name: FlagExplanation['layer'];
  readonly flags: FlagTable;
}

/** What every flag is for one context at one moment. Each flag is decided at most once. */
export interface Snapshot {
  /** The first that has a key decides it. */
  readonly layers: readonly Layer[];
  readonly context: FlagContext;
  readonly now: number;
  evaluate(key: string): Evaluation;
  /** A new object each time, so that no caller can change what another sees. */
  values(): FlagValues;
}

export function takeSnapshot(
  layers: readonly Layer[],
  context: FlagContext,
  now: number,
): Snapshot {
  const deciders = layers.map(({ flags }) => decider(flags, context, now));

  function evaluate(key: string): Evaluation {
    for (const decide of deciders) {
      const evaluation = decide(key);
      if (evaluation) return evaluation;
    }
    return NO_RESULT;
  }
  return {
    layers,
    context,
    now,
    evaluate,
    values: () =>
      Object.fromEntries(
        layers.flatMap(({ flags }) =>
          Array.from(flags.entries.keys(), (key) => [key, evaluate(key).value]),
        ),
      ),
  };
}

export function layerOf({ layers }: Snapshot, key: string): Layer | undefined {
  return layers.find(({ flags }) => flags.entries.has(key));
}

export function explain(snapshot: Snapshot, key: string): FlagExplanation {
  return { ...snapshot.evaluate(key), layer: layerOf(snapshot, key)?.name ?? 'none' };
}
