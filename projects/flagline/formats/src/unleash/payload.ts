import {
  asObject,
  asText,
  Fields,
  FlagError,
  frozenCopy,
  parseJson,
} from 'ngx-flagline/internal/core';
import { asScalar, optional, required } from './fields';

export interface Served {
  readonly name: string;
  readonly value: unknown;
}

/** A variant's name and value: its payload, or true if it has none. */
export function readServed(variant: Fields): Served {
  const payload = optional(variant, 'payload', readPayload);
  return { name: required(variant, 'name', asText), value: payload === undefined ? true : payload };
}

// Unleash hands every payload over as text, so one that belies its type stays text and stays on.
function readPayload(value: unknown): unknown {
  const payload = asObject(value);
  const text = required(payload, 'value', asScalar);
  if (payload['type'] === 'number' && text.trim() && Number.isFinite(+text)) return +text;
  if (payload['type'] !== 'json') return text;
  try {
    return frozenCopy(parseJson(text));
  } catch (error) {
    if (error instanceof FlagError) return text;
    throw error;
  }
}
