import {
  ɵFields as Fields,
  ɵfindName as findName,
  ɵisObject as isObject,
  ɵisOn as isOn,
  ɵisSwitch as isSwitch,
} from 'ngx-flagline/core';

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

/** A rollback must take effect even when the environment's block has an `enabled` of its own. */
function reachingBlock({ environments }: Fields, patch: Fields, environment: string): Fields {
  if (patch['enabled'] == null || 'environments' in patch || !isObject(environments)) return patch;
  const name = findName(environments, environment);
  const block = name === undefined ? undefined : environments[name];
  return isObject(block) && 'enabled' in block
    ? { ...patch, environments: { [name!]: { enabled: patch['enabled'] } } }
    : patch;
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
