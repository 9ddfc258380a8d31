import { Fields, fieldsOf, isObject, withField } from './json';

/** True for a flag that is only a number, a text or a list, and so has nothing to switch. */
export function isPlainValue(written: unknown): boolean {
  return !isObject(written) && !isSwitch(written);
}

/** The long form of a flag, which may be written as a bare value. */
export function expand(written: unknown): Fields {
  if (isObject(written)) return written;
  return isSwitch(written) ? { enabled: isOn(written) } : { default: written };
}

/** The name of an environment's block as the flag spells it, if it has one. */
export function blockName(written: unknown, environment: string): string | undefined {
  return Object.keys(fieldsOf(expand(written)['environments'])).find(
    (name) => name.toLowerCase() === environment,
  );
}

export function blockOf(written: unknown, environment: string): Fields {
  const name = blockName(written, environment);
  return name === undefined ? {} : fieldsOf(fieldsOf(expand(written)['environments'])[name]);
}

/** Replaces an environment's block, or removes it for undefined. */
export function withBlock(
  written: unknown,
  environment: string,
  block: Fields | undefined,
): Fields {
  const definition = expand(written);
  const blocks = withField(
    fieldsOf(definition['environments']),
    blockName(written, environment) ?? environment,
    block,
  );
  return withField(definition, 'environments', Object.keys(blocks).length ? blocks : undefined);
}

/** The fields that hold in an environment. */
export function inEnvironment(written: unknown, environment: string): Fields {
  return { ...expand(written), ...blockOf(written, environment) };
}

export function isEnabled({ enabled }: Fields): boolean {
  return enabled === undefined || isOn(enabled);
}

export function rulesOf({ rules }: Fields): readonly unknown[] {
  return Array.isArray(rules) ? rules : [];
}

function isOn(value: unknown): boolean {
  return typeof value === 'string'
    ? /^(true|on|yes|1)$/i.test(value.trim())
    : value === true || value === 1;
}

function isSwitch(value: unknown): boolean {
  return typeof value === 'string'
    ? isOn(value) || /^(false|off|no|0)$/i.test(value.trim())
    : typeof value === 'boolean';
}
