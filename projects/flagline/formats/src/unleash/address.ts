// The IP libraries on npm are CommonJS, which Angular's builder warns of and cannot tree-shake.

/** Matches an IP address in any of the listed addresses and CIDR ranges. Others are skipped. */
export function inRanges(ranges: readonly string[]): (address: string) => boolean {
  const prefixes = new Set<string>();
  const lengths = new Set<number>();
  for (const range of ranges) {
    const [, address = '', size] = /^([^/]*)(?:\/(\d{1,3}))?$/.exec(range) ?? [];
    const bits = toBits(address);
    if (!bits) continue;
    const length = size ? Number(size) + 1 : bits.length;
    if (length > bits.length) continue;
    prefixes.add(bits.slice(0, length));
    lengths.add(length);
  }
  const prefixLengths = [...lengths];
  return (address) => {
    const bits = toBits(address);
    return !!bits && prefixLengths.some((length) => prefixes.has(bits.slice(0, length)));
  };
}

/** The family's digit and then the address in binary, so that a range is a prefix. */
function toBits(address: string): string | undefined {
  const isV6 = address.includes(':');
  const bits = isV6 ? v6Bits(address.split('%', 1)[0]) : v4Bits(address);
  return bits && (isV6 ? '6' : '4') + bits;
}

function v4Bits(address: string): string | undefined {
  if (!/^((0|[1-9]\d{0,2})\.){4}$/.test(`${address}.`)) return undefined;
  const bits = address.split('.').map((octet) => Number(octet).toString(2).padStart(8, '0'));
  return bits.every((octet) => octet.length === 8) ? bits.join('') : undefined;
}

function v6Bits(address: string): string | undefined {
  if (address.length > 45) return undefined;
  const halves = address.split('::').map((half) => (half ? half.split(':') : []));
  const last = halves[halves.length - 1];
  const embedded = last.at(-1)?.includes('.') ? v4Bits(last.pop()!) : '';
  if (embedded === undefined || halves.length > 2) return undefined;
  if (!halves.flat().every((group) => /^[\da-f]{1,4}$/i.test(group))) return undefined;
  const [head, tail] = halves.map((groups) =>
    groups.map((group) => parseInt(group, 16).toString(2).padStart(16, '0')).join(''),
  );
  const gap = 128 - head.length - (tail ?? '').length - embedded.length;
  if (tail === undefined) return gap ? undefined : head + embedded;
  return gap > 0 ? head + '0'.repeat(gap) + tail + embedded : undefined;
}
