import {
  Evaluation,
  fail,
  failAt,
  Fields,
  FlagError,
  FlagInfo,
  isObject,
  isOn,
  isSwitch,
  mustBe,
  nearest,
  NOT_FLAGS,
  parseDate,
  PROBABLE_MISTAKE,
  quote,
  Reading,
  UNKNOWN_FIELD,
} from 'ngx-flagline/internal/core';

const KINDS: Readonly<Record<string, FlagInfo['kind']>> = {
  release: 'release',
  experiment: 'experiment',
  ops: 'ops',
  operational: 'ops',
  permission: 'permission',
};

/** The document, which must be an object. */
export function objectDocument(reading: Reading, format: string): Fields {
  const document = reading.document();
  return isObject(document)
    ? document
    : fail(NOT_FLAGS, `a file in the format ${format} must be an object`);
}

/** A result whose value does not say whether the flag is on. */
export function turnedOn(evaluation: Evaluation): Evaluation {
  return { ...evaluation, enabled: true };
}

/** The lifecycle fields that most hand-made formats share. They change no value, so none can fail. */
export function lifecycleOf(definition: Fields): FlagInfo {
  const text = (name: string): string | undefined =>
    typeof definition[name] === 'string' ? definition[name] : undefined;
  const date = (name: string): number | undefined => parseDate(text(name) ?? '') || undefined;
  const kind = text('kind') ?? '';
  const { serverOnly = false } = definition;
  return {
    description: text('description'),
    owner: text('owner'),
    kind: Object.hasOwn(KINDS, kind) ? KINDS[kind] : undefined,
    createdAt: date('createdAt') ?? date('addedOn'),
    removeBy: date('removeBy') ?? date('expiresAt'),
    deprecated: isOn(definition['deprecated']) || undefined,
    // An unreadable `serverOnly` must not publish the flag.
    serverOnly: isOn(serverOnly) || !isSwitch(serverOnly) || undefined,
  };
}

/**
 * These formats allow any extra field, but a slip in one that `limits` who gets a flag would turn
 * it on for everyone.
 */
export function refuseSlips(definition: Fields, limits: readonly string[]): void {
  for (const name in definition) {
    const meant = !limits.includes(name) && nearest(name, limits, 1);
    if (meant)
      failAt(name, () => fail(UNKNOWN_FIELD, `unknown field ${quote(name)}`, name, [meant]));
  }
}

/** A limit that stands in the wrong place would be passed over, and turn the flag on for everyone. */
export function refuseMisplaced(
  definition: Fields,
  names: readonly string[],
  rightPlace: string,
): void {
  for (const name of names) if (name in definition) failAt(name, () => mustBe(rightPlace));
}

/** A list of allowed users reads like a limit, but only lets them past a rollout. */
export function openListWarning(list: string, rollout: string): FlagError {
  return new FlagError(PROBABLE_MISTAKE, `with no "${rollout}", "${list}" keeps nobody out`);
}
