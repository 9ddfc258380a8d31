import {
  asObject,
  asSwitch,
  asText,
  Fields,
  Flag,
  Reading,
  result,
} from 'ngx-flagline/internal/core';
import { optional, required } from './fields';
import { readServed, Served } from './payload';
import { serve } from './variants';

/** The frontend API's answer, which Unleash has already decided for one user. */
export function defineToggles(reading: Reading, toggles: readonly unknown[]): void {
  toggles.forEach((value, index) => {
    const path = ['toggles', index];
    reading.attempt('error', path, () => {
      const toggle = asObject(value);
      reading.define(required(toggle, 'name', asText), path, () => readToggle(toggle));
    });
  });
}

function readToggle(toggle: Fields): Flag {
  const isOn = required(toggle, 'enabled', asSwitch);
  const served = isOn && optional(toggle, 'variant', readVariant);
  if (!served) return { otherwise: result(isOn, 'STATIC') };
  return {
    otherwise: serve(served, 'STATIC'),
    values: [served.value],
    info: { variants: new Map([[served.name, served.value]]) },
  };
}

function readVariant(value: unknown): Served | undefined {
  const variant = asObject(value);
  const isReal = optional(variant, 'enabled', asSwitch) ?? variant['name'] !== 'disabled';
  return isReal ? readServed(variant) : undefined;
}
