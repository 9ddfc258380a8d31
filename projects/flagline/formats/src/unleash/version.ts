import { mustBe, semver } from 'ngx-flagline/internal/core';
import { asScalar } from './fields';

const FULL_VERSION =
  /^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-([\da-z.-]+))?(?:\+([\da-z.-]+))?$/i;

/** Orders a version against `value`. Unleash allows a leading "v" there, but not in the context. */
export function versionOrder(value: unknown): (text: string) => number {
  const limit = asScalar(value).trim().replace(/^v/, '');
  if (!isVersion(limit)) mustBe('a full version, such as 1.2.0');
  return (text) => (isVersion(text.trim()) ? semver(text, limit) : NaN);
}

/** Stricter than Flagline's own reading, which takes 1.2 for 1.2.0. */
function isVersion(text: string): boolean {
  const match = text.length <= 256 && FULL_VERSION.exec(text);
  if (!match) return false;
  const [prerelease, build] = match.slice(4).map((parts) => parts?.split('.') ?? []);
  return prerelease.every((part) => !/^(0\d+)?$/.test(part)) && build.every(Boolean);
}
