const VERSION = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([\w.-]+))?(?:\+[\w.-]+)?$/;

/** Negative, zero or positive by Semantic Versioning's precedence; NaN if either is unreadable. */
export function semver(a: unknown, b: unknown): number {
  const [left, right] = [VERSION.exec(`${a}`.trim()), VERSION.exec(`${b}`.trim())];
  if (!left || !right) return NaN;
  const byPart = (index: number): number => +(left[index] ?? 0) - +(right[index] ?? 0);
  return byPart(1) || byPart(2) || byPart(3) || comparePrerelease(left[4], right[4]);
}

function comparePrerelease(a: string | undefined, b: string | undefined): number {
  // A release comes after its prereleases.
  if (!a || !b) return +!a - +!b;
  const [left, right] = [a.split('.'), b.split('.')];
  const index = left.findIndex((part, index) => part !== right[index]);
  if (index < 0 || index >= right.length) return left.length - right.length;
  const [x, y] = [left[index], right[index]];
  const [isXNumber, isYNumber] = [/^\d+$/.test(x), /^\d+$/.test(y)];
  if (isXNumber && isYNumber) return +x - +y;
  return +isYNumber - +isXNumber || (x < y ? -1 : 1);
}
