import {
  Fields,
  findNames,
  isObject,
  isOn,
  isSwitch,
  keysAsWritten,
} from 'ngx-flagline/internal/core';
import { objectOf } from '../definitions/members';
import { expand } from '../definitions/settings';

/** Where a patch's `enabled` is to act. */
export interface SwitchTarget {
  readonly environment: string;
  /** In that environment's block and nowhere else. Otherwise it is the switch that all share. */
  readonly isAlone: boolean;
}

/** A flag after a JSON merge patch (RFC 7396), in which null removes a field. */
export function patchFlag(written: unknown, patch: Fields, target: SwitchTarget): unknown {
  if (patch['enabled'] !== undefined && target.isAlone)
    return patchBlock(written, patch, target.environment);
  const isPlainSwitch = isBareSwitch(written);
  const definition = isPlainSwitch ? { enabled: isOn(written) } : expand(written);
  const patched = merge(definition, reachingBlock(definition, patch, target.environment)) as Fields;
  const staysPlain =
    isPlainSwitch && typeof patched['enabled'] === 'boolean' && Object.keys(patched).length === 1;
  return staysPlain ? patched['enabled'] : patched;
}

function patchBlock(written: unknown, { enabled, ...rest }: Fields, environment: string): unknown {
  const definition = merge(expand(written), rest) as Fields;
  const names = findNames(blocksOf(definition), environment);
  if (enabled === null && !names.length) return Object.keys(rest).length ? definition : written;
  // Other environments keep the text "off" as their value, and that would be served here too.
  const needsValue = typeof written === 'string' && isSwitch(written) && !isOn(written);
  const block = needsValue && isOn(enabled) ? { enabled, default: true } : { enabled };
  const blocks = (names.length ? names : [environment]).map((name) => [name, block] as const);
  return merge(definition, { environments: objectOf(blocks) });
}

/** A rollback must take effect even when the environment's block has an `enabled` of its own. */
function reachingBlock(definition: Fields, patch: Fields, environment: string): Fields {
  const { enabled, ...rest } = patch;
  if (enabled === undefined || enabled === null || 'environments' in patch) return patch;
  const blocks = blocksOf(definition);
  const switched = findNames(blocks, environment)
    .filter((name) => isObject(blocks[name]) && 'enabled' in blocks[name])
    .map((name) => [name, { enabled }] as const);
  if (!switched.length) return patch;
  // Switching on stops at that block, so that it turns on no other environment.
  return { ...(isOn(enabled) ? rest : patch), environments: objectOf(switched) };
}

function isBareSwitch(written: unknown): boolean {
  return typeof written !== 'number' && isSwitch(written);
}

function blocksOf({ environments }: Fields): Fields {
  return isObject(environments) ? environments : {};
}

function merge(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const merged = new Map(
    isObject(target) ? keysAsWritten(target).map((name) => [name, target[name]]) : [],
  );
  for (const name of keysAsWritten(patch)) {
    if (patch[name] === null) merged.delete(name);
    else merged.set(name, merge(merged.get(name), patch[name]));
  }
  return objectOf(merged);
}
