import {
  ɵFields as Fields,
  ɵfindNames as findNames,
  ɵisObject as isObject,
  ɵisOn as isOn,
  ɵisSwitch as isSwitch,
} from 'ngx-flagline/core';
import { isDeepStrictEqual } from 'node:util';

/** A flag after a JSON merge patch (RFC 7396), in which null removes a field. */
export function patchFlag(written: unknown, patch: Fields, environment: string): unknown {
  const isPlainSwitch = typeof written !== 'number' && isSwitch(written);
  const definition = isObject(written)
    ? written
    : isPlainSwitch
      ? { enabled: isOn(written) }
      : { default: written };
  const patched = merge(definition, reachingBlock(definition, patch, environment)) as Fields;
  const staysPlain =
    isPlainSwitch && typeof patched['enabled'] === 'boolean' && Object.keys(patched).length === 1;
  return staysPlain ? patched['enabled'] : patched;
}

/**
 * A rollback must take effect even when the environment's block has an `enabled` of its own.
 * Switching on stops at that block, so that it turns on no other environment.
 */
function reachingBlock({ environments }: Fields, patch: Fields, environment: string): Fields {
  const { enabled, ...rest } = patch;
  if (enabled == null || 'environments' in patch || !isObject(environments)) return patch;
  const blocks = findNames(environments, environment)
    .filter((name) => isObject(environments[name]) && 'enabled' in environments[name])
    .map((name) => [name, { enabled }]);
  if (!blocks.length) return patch;
  return { ...(isOn(enabled) ? rest : patch), environments: Object.fromEntries(blocks) };
}

/** True when `after` is `before` with its kill switch thrown, and nothing else. */
export function isRollback(before: unknown, after: unknown, environment: string): boolean {
  return (
    before !== undefined &&
    isDeepStrictEqual(after, patchFlag(before, { enabled: false }, environment))
  );
}

function merge(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const merged = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [name, value] of Object.entries(patch)) {
    if (value === null) merged.delete(name);
    else merged.set(name, merge(merged.get(name), value));
  }
  return Object.fromEntries(merged);
}
