import { Evaluation, frozenCopy, quote, result, UNKNOWN_NAME } from 'ngx-flagline/internal/core';
import { Setting } from './setting';

export interface Variant {
  readonly name: string;
  readonly value: unknown;
  /** Replaces what the filters decided. */
  readonly override: boolean | undefined;
}

export type Variants = ReadonlyMap<string, Variant>;

export function readVariants(list: Setting): Variants {
  const variants = new Map<string, Variant>();
  for (const item of list.items()) {
    const name = item.get('name').text() ?? item.get('name').mustBe('the name of a variant');
    const status = item.get('status_override').oneOf(['None', 'Enabled', 'Disabled']) ?? 'None';
    const value = frozenCopy(item.get('configuration_value').value);
    const override = status === 'None' ? undefined : status === 'Enabled';
    if (!variants.has(name)) variants.set(name, { name, value, override });
  }
  return variants;
}

export function findVariant(variants: Variants, reference: Setting): Variant | undefined {
  const name = reference.text();
  if (name === undefined) return undefined;
  const variant = variants.get(name);
  if (!variant) reference.warn(UNKNOWN_NAME, `unknown variant ${quote(name)} is never served`);
  return variant;
}

/** Whether the flag is on does not follow from the variant's value, as it does in a native flag. */
export function serve(
  variant: Variant | undefined,
  isOn: boolean,
  reason: Evaluation['reason'],
  rule?: number,
): Evaluation {
  const enabled = reason !== 'DISABLED' && (variant?.override ?? isOn);
  const value = variant?.value === undefined ? enabled : variant.value;
  return { ...result(value, reason, variant?.name, rule), enabled };
}
