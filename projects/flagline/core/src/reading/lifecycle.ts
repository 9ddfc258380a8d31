import { isSwitch } from '../deciding/evaluation';
import { FlagInfo } from '../deciding/flag';
import { Path } from '../problems/flag-error';
import { asDate } from './date';
import { Reading } from './reading';
import { asSwitch, asText, Fields, mustBe, ReadField } from './shapes';

const KINDS = ['release', 'experiment', 'ops', 'permission'];

const READERS: { readonly [Name in keyof FlagInfo]: (value: unknown) => FlagInfo[Name] } = {
  description: asText,
  owner: asText,
  kind: (kind) =>
    KINDS.includes(kind as string) ? (kind as FlagInfo['kind']) : mustBe(KINDS.join(' or ')),
  createdAt: asDate,
  removeBy: asDate,
  deprecated: (note) => (typeof note === 'string' && !isSwitch(note) ? note : asSwitch(note)),
  serverOnly: asSwitch,
};

/** A mistake here is only a warning, because these fields never change a value. */
export function readLifecycle(
  reading: Reading,
  key: string,
  path: Path,
  definition: Fields,
  read: ReadField,
): Record<string, unknown> {
  const info: Record<string, unknown> = {};
  for (const name in definition) {
    if (!Object.hasOwn(READERS, name)) continue;
    const value = reading.attempt(
      'warning',
      path,
      () => read<unknown>(name, READERS[name as keyof FlagInfo]!),
      key,
    );
    if (value !== undefined) info[name] = value;
  }
  // An unreadable `serverOnly` must not publish the flag.
  if (definition['serverOnly'] !== undefined) info['serverOnly'] ??= true;
  return info;
}
