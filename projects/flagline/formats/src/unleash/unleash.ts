import { fail, FlagFormat, isObject, NOT_FLAGS, Reading } from 'ngx-flagline/internal/core';
import { defineFeatures } from './features';
import { readState } from './state';
import { defineToggles } from './toggles';

/** Reads Unleash's client API state, its delta events, or its frontend API's `toggles`. */
export const unleash: FlagFormat = { ɵname: 'unleash', ɵread: readUnleash };

function readUnleash(reading: Reading): void {
  const answer = reading.document();
  const fields = isObject(answer) ? answer : {};
  const { events, features, toggles, featureStrategies } = fields;
  if (featureStrategies) {
    fail(NOT_FLAGS, 'this is an Unleash admin export; save the answer of /api/client/features');
  }
  if (Array.isArray(events) || Array.isArray(features)) {
    defineFeatures(reading, readState(reading, fields));
  } else if (Array.isArray(toggles)) {
    defineToggles(reading, toggles);
  } else {
    fail(NOT_FLAGS, 'an Unleash file needs a list named "features", "events" or "toggles"');
  }
}
