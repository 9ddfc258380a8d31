import { Fields, findName, isObject, isOn, isSwitchedOff } from 'ngx-flagline/internal/core';

/** The long form of a flag, which may be written as a bare value. */
export function expand(written: unknown): Fields {
  if (isObject(written)) return written;
  return typeof written === 'boolean' ? { enabled: written } : { default: written };
}

/** The name of an environment's block as the flag spells it, if it has one. */
export function blockName(written: unknown, environment: string): string | undefined {
  const { environments } = expand(written);
  return isObject(environments) ? findName(environments, environment) : undefined;
}

export function blockOf(written: unknown, environment: string): Fields {
  const name = blockName(written, environment);
  const block = name === undefined ? undefined : (expand(written)['environments'] as Fields)[name];
  return isObject(block) ? block : {};
}

/** The fields that hold in an environment. */
export function settingsIn(written: unknown, environment: string): Fields {
  const { environments: _, ...shared } = expand(written);
  return { ...shared, ...blockOf(written, environment) };
}

/** Whether the switch shows as on. A bare `"off"` is a value to the reader, but a switch to a person. */
export function isSwitchedOn(written: unknown, environment: string): boolean {
  return typeof written === 'string'
    ? isOn(written)
    : !isSwitchedOff(settingsIn(written, environment));
}
