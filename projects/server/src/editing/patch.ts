import {
  ɵFields as Fields,
  ɵfindName as findName,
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

/** The patch with its `enabled` moved into one environment's block, which leaves the others alone. */
export function confinedTo(environment: string, written: unknown, patch: Fields): Fields {
  const { enabled, ...rest } = patch;
  if (enabled === undefined || 'environments' in patch) return patch;
  const blocks = isObject(written) && written['environments'];
  const name = (isObject(blocks) && findName(blocks, environment)) || environment;
  return { ...rest, environments: { [name]: { enabled } } };
}

/** True when `after` is `before` with its own kill switch thrown, or its block's, and nothing else. */
export function isRollback(before: unknown, after: unknown, environment: string): boolean {
  const off = { enabled: false };
  return (
    before !== undefined &&
    [off, confinedTo(environment, before, off)].some((patch) =>
      isDeepStrictEqual(after, patchFlag(before, patch, environment)),
    )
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
