import {
  decidedFlags,
  Evaluation,
  Fields,
  FlagDocument,
  FlagTable,
  frozenCopy,
  isObject,
  Reading,
  result,
} from 'ngx-flagline/internal/core';
import { message, NO_ANSWER, toError } from '../../messages';
import { StreamTarget } from './event-stream';

export interface BulkAnswer {
  readonly flags: FlagTable;
  readonly streams: readonly StreamTarget[];
}

const REASONS = ['STATIC', 'DEFAULT', 'TARGETING_MATCH', 'SPLIT', 'DISABLED'];
const DEFAULT_INACTIVITY_SECONDS = 120;

/** Reads OFREP's bulk reply. A flag with an error or no value is left to the layer below. */
export function readBulkAnswer(body: FlagDocument, url: string, origin: string): BulkAnswer {
  let answer: unknown;
  try {
    answer = new Reading(body, '').document();
  } catch (cause) {
    throw new Error(`${url}: ${toError(cause).message}`, { cause });
  }
  if (!isObject(answer) || !Array.isArray(answer['flags'])) {
    throw new Error(
      message(NO_ANSWER, `${url}: the answer is not OFREP's, as it has no "flags" array`),
    );
  }
  const results = answer['flags']
    .filter(isObject)
    .filter(({ key, value, errorCode }) => typeof key === 'string' && value != null && !errorCode)
    .map((flag) => [flag['key'] as string, toEvaluation(flag)] as const);
  const streams = [answer['eventStreams']]
    .flat()
    .filter(isObject)
    .flatMap((stream) => toTarget(stream, origin));
  return { flags: decidedFlags(results), streams };
}

function toEvaluation({ value, reason, variant, metadata }: Fields): Evaluation {
  // Flagline's own server adds what the protocol has no word for.
  const { flaglineEnabled, flaglineReason = reason } = isObject(metadata)
    ? metadata
    : ({} as Fields);
  const evaluation = result(
    frozenCopy(value),
    REASONS.includes(flaglineReason as string)
      ? (flaglineReason as Evaluation['reason'])
      : 'STATIC',
    typeof variant === 'string' ? variant : undefined,
  );
  return typeof flaglineEnabled === 'boolean'
    ? { ...evaluation, enabled: flaglineEnabled }
    : evaluation;
}

function toTarget(
  { type, url, endpoint, inactivityDelaySec: seconds }: Fields,
  ownOrigin: string,
): StreamTarget[] {
  const { origin = ownOrigin, requestUri } = isObject(endpoint) ? endpoint : ({} as Fields);
  const target =
    typeof origin === 'string' && typeof requestUri === 'string' && requestUri[0] === '/'
      ? origin + requestUri
      : url;
  if (type !== 'sse' || typeof target !== 'string') return [];
  const idleSeconds =
    typeof seconds === 'number' && seconds >= 1 ? seconds : DEFAULT_INACTIVITY_SECONDS;
  return [{ url: target, idleLimit: idleSeconds * 1000 }];
}
