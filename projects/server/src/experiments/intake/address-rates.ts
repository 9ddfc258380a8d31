import { hash } from 'node:crypto';
import { isIPv6 } from 'node:net';

/** A thousand people behind one address can each read fifty flags at the same moment. */
const BURST = 50_000;
const PER_SECOND = 1000;
const MAX_ADDRESSES = 10_000;

interface Allowance {
  readonly left: number;
  readonly at: number;
}

/** How many more events each address may send. An allowance refills with time. */
export class AddressRates {
  private readonly allowances = new Map<string, Allowance>();

  /** Takes `cost` and gives 0, or takes nothing and gives the seconds until there is that much. */
  spend(address: string, cost: number, now: number): number {
    // A proxy's header may be long, and a digest is not.
    const sender = hash('sha1', networkOf(address));
    const { left, at } = this.allowances.get(sender) ?? { left: BURST, at: now };
    const available = Math.min(BURST, left + (Math.max(0, now - at) * PER_SECOND) / 1000);
    const wait = Math.max(0, Math.ceil((cost - available) / PER_SECOND));
    // Added afresh, so that the address that has been quiet for longest is the one to go.
    this.allowances.delete(sender);
    this.allowances.set(sender, { left: wait ? available : available - cost, at: now });
    if (this.allowances.size > MAX_ADDRESSES)
      this.allowances.delete(this.allowances.keys().next().value!);
    return wait;
  }
}

/** Some proxies add a port, and one IPv6 customer has a whole /64 to choose from. */
function networkOf(written: string): string {
  const [, bracketed, dotted] = /^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/.exec(written) ?? [];
  const address = bracketed ?? dotted ?? written;
  if (!isIPv6(address)) return address;
  if (address.includes('.')) return address.slice(address.lastIndexOf(':') + 1);
  const [head, tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}
