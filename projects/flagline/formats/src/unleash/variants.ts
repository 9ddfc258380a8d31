import {
  asObject,
  asText,
  Evaluation,
  Fields,
  FlagContext,
  mustBe,
} from 'ngx-flagline/internal/core';
import { buckets, VARIANT_SEED } from './buckets';
import { contextField, firstField } from './context';
import { asExactText, asNumber, listField, optional, required } from './fields';
import { readServed, Served } from './payload';

export interface Variants {
  readonly all: readonly Served[];
  readonly choose: (context: FlagContext) => Evaluation | undefined;
}

/** The variants of a feature or a strategy, or nothing if none has any weight. */
export function readVariants(
  owner: Fields,
  groupId: string,
  ownersStickiness: string | undefined,
  environment: string,
): Variants | undefined {
  const weighted = listField(owner, 'variants', (value) => {
    const variant = asObject(value);
    const weight = required(variant, 'weight', asWeight);
    return {
      ...readServed(variant),
      stickiness: optional(variant, 'stickiness', asText),
      overrides: listField(variant, 'overrides', (item) => readOverride(item, environment)),
      weight,
    };
  });
  let total = 0;
  const all = weighted.map((variant) => {
    total += variant.weight;
    return { ...variant, lastBucket: total };
  });
  if (!total) return undefined;

  const stickiness = all[0].stickiness || ownersStickiness || 'default';
  const seedOf =
    stickiness === 'default'
      ? firstField('userId', 'sessionId', 'remoteAddress', 'visitorId')
      : contextField(stickiness, environment);
  const bucketOf = buckets(groupId, VARIANT_SEED, total);
  const overridden = all.filter(({ overrides }) => overrides.length);
  return {
    all,
    choose: (context) => {
      const forced = overridden.find(({ overrides }) => overrides.some((test) => test(context)));
      if (forced) return serve(forced, 'TARGETING_MATCH');
      const bucket = bucketOf(seedOf(context));
      const chosen = all.find(({ lastBucket }) => bucket <= lastBucket);
      return chosen && serve(chosen, 'SPLIT');
    },
  };
}

/** A feature with a variant is on, whatever its payload says. */
export function serve({ name, value }: Served, reason: Evaluation['reason']): Evaluation {
  return { value, enabled: true, reason, variant: name };
}

function asWeight(value: unknown): number {
  const weight = asNumber(value);
  return weight >= 0 && weight < Infinity ? weight : mustBe('a number from 0 up');
}

function readOverride(value: unknown, environment: string): (context: FlagContext) => boolean {
  const override = asObject(value);
  const field = contextField(required(override, 'contextName', asText), environment);
  const listed = new Set<string | undefined>(listField(override, 'values', asExactText));
  return (context) => listed.has(field(context));
}
