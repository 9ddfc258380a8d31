import { isSwitch } from '../deciding/evaluation';
import { FlagInfo } from '../deciding/flag';
import { asDate } from './date';
import { asSwitch, asText, mustBe } from './shapes';

const KINDS = ['release', 'experiment', 'ops', 'permission'];

/** How each field that never changes a value is read. */
export const LIFECYCLE: { readonly [Name in keyof FlagInfo]: (value: unknown) => FlagInfo[Name] } =
  {
    description: asText,
    owner: asText,
    kind: (kind) =>
      KINDS.includes(kind as string) ? (kind as FlagInfo['kind']) : mustBe(KINDS.join(' or ')),
    createdAt: asDate,
    removeBy: asDate,
    deprecated: (note) => (typeof note === 'string' && !isSwitch(note) ? note : asSwitch(note)),
    serverOnly: asSwitch,
  };
