/** JSON for people to read. A context is the app's own object, and may hold what JSON cannot. */
export function jsonText(value: unknown, indent?: number): string {
  const ancestors: unknown[] = [];
  function readable(this: unknown, _: string, item: unknown): unknown {
    if (typeof item === 'bigint') return `${item}`;
    if (typeof item !== 'object' || !item) return item;
    ancestors.length = ancestors.indexOf(this) + 1;
    if (ancestors.includes(item)) return '(circular)';
    const shown = item instanceof Set || item instanceof Map ? [...item] : item;
    ancestors.push(item, shown);
    return shown;
  }
  try {
    return JSON.stringify(value, readable, indent) ?? '';
  } catch (error) {
    return `It cannot be shown: ${error}`;
  }
}
