import type { FlagServer } from './flag-server';

const HOUR = 3_600_000;
const AT_A_TIME = 50;

/** Which conversions the nth shopper of a variant has. */
type Behaviour = (variant: string, nth: number) => { key: string; data?: object }[];

/** Sends the events of shoppers who saw `banner`, by default over the last ten hours. Gives each arm's size. */
export async function shop(
  server: FlagServer,
  crowd: number,
  behave: Behaviour,
  { start, span } = { start: Date.now() - 10 * HOUR, span: 10 * HOUR },
): Promise<{ plain: number; bold: number }> {
  const arms = { plain: 0, bold: 0 };
  const events: object[][] = [];
  for (let first = 0; first < crowd; first += AT_A_TIME) {
    const users = Array.from({ length: AT_A_TIME }, (_, index) => `shopper-${first + index}`);
    const values = await Promise.all(users.map((id) => server.valueFor('banner', { id })));
    events.push(
      users.flatMap((user, index) => {
        const variant = values[index] === 'Order' ? 'plain' : 'bold';
        const time = start + Math.floor((span * (first + index)) / crowd);
        return [
          { type: 'exposure', key: 'banner', user, time, variant, reason: 'SPLIT' },
          ...behave(variant, arms[variant]++).map((conversion) => ({
            type: 'conversion',
            user,
            time: time + 1000,
            ...conversion,
          })),
        ];
      }),
    );
  }
  // In one batch, so that no verdict depends on when the server looks.
  await server.send(events.flat());
  return arms;
}

interface Read {
  type: 'exposure';
  key: string;
  value: unknown;
  user: string;
  time: number;
}

/** Someone's read of a flag, some days ago. */
export function read(key: string, value: unknown, daysAgo: number, user = 'u-1'): Read {
  return { type: 'exposure', key, value, user, time: Date.now() - daysAgo * 24 * HOUR };
}
