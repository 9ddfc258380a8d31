import { murmurAfter } from 'ngx-flagline/internal/core';

export const ROLLOUT_SEED = 0;
export const VARIANT_SEED = 86028157;

/** Unleash's bucket for an id, from 1 to `count`. With no id, chance decides. */
export function buckets(groupId: string, seed: number, count: number): (id?: string) => number {
  const hash = murmurAfter(`${groupId}:`, seed);
  return (id) => (id ? hash(id) % count : Math.floor(Math.random() * count)) + 1;
}
