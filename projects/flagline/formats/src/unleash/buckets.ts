import { murmur, murmurStart } from 'ngx-flagline/internal/core';

export const ROLLOUT_SEED = 0;
export const VARIANT_SEED = 86028157;

/** Unleash's bucket for an id, from 1 to `count`. With no id, chance decides. */
export function buckets(groupId: string, seed: number, count: number): (id?: string) => number {
  const salted = murmurStart(`${groupId}:`, seed);
  return (id) => (id ? murmur(salted, id) % count : Math.floor(Math.random() * count)) + 1;
}
