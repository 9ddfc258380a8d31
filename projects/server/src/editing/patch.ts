import { Fields, findName, findNames, isObject, isOn, isSwitch } from 'ngx-flagline/internal/core';
import { isDeepStrictEqual } from 'node:util';

/** The environment that a patch is meant for. */
interface Target {
  readonly environment: string;
  readonly isServed: boolean;
  /** Whether the file has one map of flags per environment, so that no definition is shared. */
  readonly hasOwnMap: boolean;
}

/** A flag after a JSON merge patch (RFC 7396), in which null removes a field. */
export function patchFlag(written: unknown, patch: Fields, target: Target): unknown {
  const isPlainSwitch = typeof written !== 'number' && isSwitch(written);
  const definition = isObject(written)
    ? written
    : isPlainSwitch
      ? { enabled: isOn(written) }
      : { default: written };
  const patched = merge(definition, aimSwitch(definition, patch, target)) as Fields;
  const staysPlain =
    isPlainSwitch && typeof patched['enabled'] === 'boolean' && Object.keys(patched).length === 1;
  return staysPlain ? patched['enabled'] : patched;
}

/** The patch with its `enabled` put where it acts on the target: the flag, a block, or both. */
function aimSwitch(
  definition: Fields,
  patch: Fields,
  { environment, isServed, hasOwnMap }: Target,
): Fields {
  const { enabled, ...rest } = patch;
  if (enabled === undefined || 'environments' in patch) return patch;
  const blocks = isObject(definition['environments']) ? definition['environments'] : {};

  // A switch that is meant for another environment must not reach the one being served.
  if (!isServed && !hasOwnMap)
    return {
      ...rest,
      environments: { [findName(blocks, environment) || environment]: { enabled } },
    };

  // A rollback must take effect even when the environment's block has an `enabled` of its own.
  const switched = findNames(blocks, environment)
    .filter((name) => isObject(blocks[name]) && 'enabled' in blocks[name])
    .map((name) => [name, { enabled }]);
  if (enabled === null || !switched.length) return patch;
  // Switching on stops at that block, so that it turns on no other environment.
  return { ...(isOn(enabled) ? rest : patch), environments: Object.fromEntries(switched) };
}

/** True when `after` is `before` with its own kill switch thrown, or its block's, and nothing else. */
export function isRollback(before: unknown, after: unknown, environment: string): boolean {
  const switchedOff = (isServed: boolean): unknown =>
    patchFlag(before, { enabled: false }, { environment, isServed, hasOwnMap: false });
  return (
    before !== undefined &&
    [true, false].some((isServed) => isDeepStrictEqual(after, switchedOff(isServed)))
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
