import { FlagSet, readFlags } from 'ngx-flagline/core';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { DemoServer } from './demo-server';

/** The truth that the experiments are to find. The gaps are wide, so that a verdict stays once given. */
const ORDER_RATE = { plain: 0.1, warm: 0.2 };
const ERROR_RATE = { withoutStars: 0.01, withStars: 0.05 };

/** Made-up people, whose ids start with `simulated-`. Each gets the real result of each flag. */
export class SimulatedShoppers {
  count = 0;

  constructor(private readonly server: DemoServer) {}

  /** Sends the events of that many new shoppers. */
  arrive(shoppers: number): Promise<void> {
    // Read each time, so that they follow a rollback or an edit.
    const flags = readFlags(readFileSync(this.server.flagFile));
    const ids = Array.from({ length: shoppers }, () => `simulated-${++this.count}`);
    return this.server.send(ids.flatMap((id) => visit(flags, id)));
  }
}

function visit(flags: FlagSet, user: string): object[] {
  const time = Date.now();
  const [button, ratings] = ['addButton', 'ratings'].map((key) => {
    const { value, variant, reason } = flags.evaluate(key, { user: { id: user } });
    return { type: 'exposure', key, user, time, value, variant, reason };
  });
  const events: object[] = [button, ratings];
  if (luck(user, 'order') < ORDER_RATE[button.variant === 'warm' ? 'warm' : 'plain']) {
    const total = Math.round(15 + 60 * luck(user, 'total') ** 2);
    events.push({ type: 'conversion', key: 'order', user, time, data: { total } });
  }
  if (luck(user, 'error') < ERROR_RATE[ratings.value ? 'withStars' : 'withoutStars']) {
    events.push({ type: 'conversion', key: 'error', user, time });
  }
  return events;
}

/** From 0 to 1, and the same in every run. */
function luck(user: string, matter: string): number {
  return createHash('sha256').update(`${user} ${matter}`).digest().readUInt32BE() / 2 ** 32;
}
