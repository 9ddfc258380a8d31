/** Makes a lazy look-up run once for each name, and give `ifCircular` if it comes back to itself. */
export function cached<T>(find: (name: string) => T, ifCircular: T): (name?: string) => T {
  const known = new Map<string, T>();
  return (name = '') => {
    if (!known.has(name)) known.set(name, ifCircular).set(name, find(name));
    return known.get(name)!;
  };
}
