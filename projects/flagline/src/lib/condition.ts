/** Decides a condition from what `isOn` says of its keys. Anything that is no condition is off. */
export function holds(
  condition: unknown,
  isOn: (key: string) => boolean,
  onMalformed?: (condition: unknown) => void,
): boolean {
  if (typeof condition === 'string' && /[^!]/.test(condition)) {
    return condition[0] === '!' ? !holds(condition.slice(1), isOn) : isOn(condition);
  }
  const partHolds = (part: unknown): boolean => holds(part, isOn, onMalformed);
  if (Array.isArray(condition)) return condition.every(partHolds);
  const any = (condition as { any?: unknown } | null)?.any;
  if (Array.isArray(any)) return any.some(partHolds);
  onMalformed?.(condition);
  return false;
}
