/** Text that is equal for equal data, whatever the order of its keys. Never throws. */
export function fingerprint(data: unknown): string {
  const copies = new Map<object, object>();
  try {
    return JSON.stringify(data, (_, value) => {
      if (typeof value === 'bigint') return `${value}`;
      if (typeof value !== 'object' || !value || Array.isArray(value)) return value;
      // Reusing each copy lets JSON.stringify notice a cycle.
      const sorted = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
      if (!copies.has(value)) copies.set(value, Object.fromEntries(sorted));
      return copies.get(value);
    });
  } catch {
    // Circular data cannot be compared, so it always counts as changed.
    return `${Math.random()}`;
  }
}

export function isSameData(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (typeof a === 'object' && fingerprint(a) === fingerprint(b));
}
