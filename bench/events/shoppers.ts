import { createHash } from 'node:crypto';
import { openFlagFile, splitOf } from 'ngx-flagline/internal/flag-file';

export const FLAG = 'checkout';
export const BATCH_SIZE = 1000;

export const EXPERIMENT = { control: 'off', goals: ['order', 'order.total'], guards: ['error'] };

export const FLAG_FILE = JSON.stringify({
  version: 1,
  flags: {
    [FLAG]: {
      variants: { off: false, on: true },
      default: 'off',
      rules: [{ split: { off: 50, on: 50 } }],
    },
  },
  experiments: { [FLAG]: EXPERIMENT },
});

export interface ShopEvent {
  readonly type: 'exposure' | 'conversion';
  readonly key: string;
  readonly visitorId: string;
  readonly time: number;
  readonly variant?: string;
  readonly reason?: string;
  readonly data?: { readonly total: number };
}

/** A day of simulated visitors, with ids in no order. One in 10 orders, and one in 100 has an error. */
export function shopBatches(subjects: number): ShopEvent[][] {
  const split = splitOf(openFlagFile('flags.json', FLAG_FILE), 'production', FLAG)!;
  const now = Date.now();
  const batches: ShopEvent[][] = [];
  const add = (event: ShopEvent): void => {
    if ((batches.at(-1)?.length ?? BATCH_SIZE) === BATCH_SIZE) batches.push([]);
    batches.at(-1)!.push(event);
  };
  for (let n = 0; n < subjects; n++) {
    const visitorId = createHash('sha256').update(`${n}`).digest().toString('hex', 0, 12);
    const time = now - Math.ceil(86_400_000 * (1 - n / subjects));
    const variant = split.couldGive(visitorId, 'on', now) ? 'on' : 'off';
    add({ type: 'exposure', key: FLAG, visitorId, time, variant, reason: 'SPLIT' });
    const conversion = { type: 'conversion', visitorId, time: time + 1 } as const;
    if (n % 10 === 0) add({ ...conversion, key: 'order', data: { total: 5 + (n % 97) } });
    if (n % 100 === 1) add({ ...conversion, key: 'error' });
  }
  return batches;
}

/** One batch of errors, all from visitors who got the feature. */
export function harmfulBatch(batches: readonly ShopEvent[][]): ShopEvent[] {
  return batches
    .flatMap((batch) => batch.filter(({ variant }) => variant === 'on'))
    .slice(0, BATCH_SIZE)
    .map(({ visitorId, time }) => ({ type: 'conversion', key: 'error', visitorId, time }));
}
