import { isOn, isSwitch } from '../deciding/evaluation';
import { switchedOff } from '../deciding/flag';
import { NEEDS_RULES_ENGINE } from '../problems/codes';
import { FlagError } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { readOutline } from './outline';
import { Reading } from './reading';
import { Fields, findNames, isObject } from './shapes';
import { DefineFlag } from './value-map';

/** Reads Flagline's own files with no rules engine. */
export function readPlain(reading: Reading): void {
  readOutline(reading, refusedDefinitions);
}

/** Each is kept as a flag that is off. Left out, it would fall to a default, which may be on. */
function refusedDefinitions(reading: Reading): DefineFlag {
  return (key, path, definition) => {
    // Only a server has a use for this: it must not write such a key into the page.
    const info = VERBOSE ? { serverOnly: isServerOnly(reading, key, definition) } : undefined;
    reading.entries.set(key, { otherwise: switchedOff(), info });
    const cause = 'a definition needs provideFeatureFlags, so this flag is off';
    reading.reject(key, path, new FlagError(NEEDS_RULES_ENGINE, cause));
  };
}

/** True if in doubt: for an unreadable value, and when only one of two for the key says so. */
function isServerOnly({ entries, environment }: Reading, key: string, definition: Fields): boolean {
  if (entries.get(key)?.info?.serverOnly) return true;
  const { environments } = definition;
  const merged = isObject(environments)
    ? findNames(environments, environment).map((name) => ({
        ...definition,
        ...(environments[name] as Fields),
      }))
    : [];
  return (merged.length ? merged : [definition]).some(
    ({ serverOnly = false }) => isOn(serverOnly) || !isSwitch(serverOnly),
  );
}
