import { Evaluation, FlagContext, isObject, isOn, toId } from 'ngx-flagline/internal/core';
import { quoteLargeIntegers } from 'ngx-flagline/internal/flag-file';
import { Refusal } from '../editing/refusal';

/** A bad request, with OFREP's code for it. */
export class OfrepRefusal extends Refusal {
  constructor(
    readonly errorCode: 'PARSE_ERROR' | 'INVALID_CONTEXT' | 'FLAG_NOT_FOUND',
    message: string,
  ) {
    super(errorCode === 'FLAG_NOT_FOUND' ? 404 : 400, message);
  }
}

/** The context in an evaluation request. `targetingKey` is `user.id`. */
export function readContext(body: Buffer): FlagContext {
  let request: unknown;
  try {
    request = parseExactly(body.toString());
  } catch {
    // The parser's own message would quote the context.
    throw new OfrepRefusal(
      'PARSE_ERROR',
      'The body is not JSON. Send {"context":{"targetingKey":"…"}}.',
    );
  }
  const context = isObject(request) && request['context'];
  if (!isObject(context))
    throw new OfrepRefusal(
      'INVALID_CONTEXT',
      'The body has no "context" object. Send {"context":{"targetingKey":"…"}}.',
    );
  const { targetingKey = '', user, visitorId } = context;
  const id = toId(targetingKey);
  if (id === undefined && targetingKey !== '' && targetingKey !== null) {
    throw new OfrepRefusal('INVALID_CONTEXT', '"targetingKey" must be text.');
  }
  // Flagline's client sends a signed-out visitor's id as the key, and that is no user.
  if (id === undefined || id === toId(visitorId)) return context;
  // The key is always text, and a rule may compare the id with a number.
  if (isObject(user) && toId(user['id']) === id) return context;
  // OpenFeature's contexts are flat, so with no `user` the attributes are the user's too.
  return Object.assign(context, {
    user: Object.assign(isObject(user) ? user : { ...context }, { id }),
  });
}

function parseExactly(json: string): unknown {
  // The original goes first, since quotes could make JSON of what is not.
  const parsed: unknown = JSON.parse(json);
  const exact = quoteLargeIntegers(json);
  return exact === json ? parsed : JSON.parse(exact);
}

/** One flag's result as OFREP's JSON. It names no rule and no prerequisite. */
export function writeResult(key: string, { value, enabled, variant, reason }: Evaluation): string {
  if (reason === 'ERROR')
    return JSON.stringify({
      key,
      errorCode: 'GENERAL',
      errorDetails: 'The flag could not be evaluated.',
    });
  // What the protocol has no word for goes in metadata, which Flagline's client reads.
  const flaglineReason = reason === 'DEFAULT' ? reason : undefined;
  const flaglineEnabled = enabled === (reason !== 'DISABLED' && isOn(value)) ? undefined : enabled;
  const metadata =
    flaglineReason || flaglineEnabled !== undefined
      ? { flaglineReason, flaglineEnabled }
      : undefined;
  return JSON.stringify({
    key,
    value: value ?? undefined,
    reason: flaglineReason ? 'UNKNOWN' : reason,
    variant,
    metadata,
  });
}
