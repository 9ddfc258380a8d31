import {
  Evaluation,
  FlagContext,
  ɵCompiledFlags as CompiledFlags,
  ɵNO_RESULT as NO_RESULT,
} from 'ngx-flagline/core';
import { FlagValues } from '../flag-types';

/** An evaluation, and the layer that it came from. */
export interface FlagExplanation extends Evaluation {
  /** `server` is a value handed over by server rendering; `none` is an unknown key. */
  readonly layer: 'override' | 'source' | 'server' | 'cache' | 'defaults' | 'none';
}

export interface Layer {
  readonly name: FlagExplanation['layer'];
  readonly flags: CompiledFlags;
}

/** What every flag is for one context at one moment. Each flag is decided at most once. */
export class Snapshot {
  private readonly decided: Map<string, Evaluation>[];
  private allValues?: FlagValues;

  /** The first of `layers` that has a key decides it. */
  constructor(
    readonly layers: readonly Layer[],
    readonly context: FlagContext,
    readonly now: number,
  ) {
    this.decided = layers.map(() => new Map());
  }

  layerOf(key: string): Layer | undefined {
    return this.layers.find(({ flags }) => flags.entries.has(key));
  }

  /** The result in the first layer that has the key, or in the given `layer` alone. */
  evaluate(key: string, layer?: Layer): Evaluation {
    const { layers } = this;
    for (let index = 0; index < layers.length; index++) {
      const { flags } = layers[index];
      const flag = (!layer || layer === layers[index]) && flags.entries.get(key)?.flag;
      if (!flag) continue;
      return flag.rules || flag.requires
        ? flags.decideOnce(key, this.context, this.now, this.decided[index])
        : flag.otherwise;
    }
    return NO_RESULT;
  }

  explain(key: string): FlagExplanation {
    return { ...this.evaluate(key), layer: this.layerOf(key)?.name ?? 'none' };
  }

  keys(): string[] {
    return [...new Set(this.layers.flatMap(({ flags }) => flags.keys))];
  }

  values(): FlagValues {
    return (this.allValues ??= Object.fromEntries(
      this.keys().map((key) => [key, this.evaluate(key).value]),
    ));
  }

  nextChange(): number {
    return Math.min(...this.layers.map(({ flags }) => flags.nextChange(this.now)));
  }
}
