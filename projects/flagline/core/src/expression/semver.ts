const VERSION = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([\w.-]+))?(?:\+[\w.-]+)?$/;

interface Version {
  readonly major: number;
  readonly minor: number;
  readonly patch: number;
  readonly prerelease: string | undefined;
}

/** Negative, zero or positive by Semantic Versioning's precedence; NaN if either is unreadable. */
export function semver(a: unknown, b: unknown): number {
  const left = readVersion(a);
  const right = readVersion(b);
  if (!left || !right) return NaN;
  return (
    left.major - right.major ||
    left.minor - right.minor ||
    left.patch - right.patch ||
    comparePrereleases(left.prerelease, right.prerelease)
  );
}

function readVersion(value: unknown): Version | undefined {
  const match = VERSION.exec(`${value}`.trim());
  if (!match) return undefined;
  const [, major, minor = 0, patch = 0, prerelease] = match;
  return { major: Number(major), minor: Number(minor), patch: Number(patch), prerelease };
}

function comparePrereleases(a: string | undefined, b: string | undefined): number {
  if (a === b) return 0;
  // A release comes after its prereleases.
  if (a === undefined) return 1;
  if (b === undefined) return -1;
  const left = a.split('.');
  const right = b.split('.');
  const index = left.findIndex((part, index) => part !== right[index]);
  const isOnePrefixOfOther = index < 0 || index >= right.length;
  return isOnePrefixOfOther ? left.length - right.length : compareParts(left[index], right[index]);
}

/** Numbers come before words. */
function compareParts(a: string, b: string): number {
  const isNumber = (part: string): boolean => /^\d+$/.test(part);
  if (isNumber(a)) return isNumber(b) ? Number(a) - Number(b) : -1;
  return isNumber(b) || a > b ? 1 : -1;
}
