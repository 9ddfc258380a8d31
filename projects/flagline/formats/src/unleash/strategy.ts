import {
  asObject,
  asText,
  at,
  BROKEN_DEPENDENCY,
  fail,
  Fields,
  quote,
  Test,
  UNKNOWN_NAME,
  UNSUPPORTED_RULE,
} from 'ngx-flagline/internal/core';
import { inRanges } from './address';
import { buckets, ROLLOUT_SEED } from './buckets';
import { allOf, Condition } from './condition';
import { ConstraintScope, readConstraint } from './constraint';
import { ContextField, contextField, firstField } from './context';
import { asExactText, asNumber, asScalar, listField, optional, required } from './fields';
import { readVariants, Variants } from './variants';

export interface StrategyScope extends ConstraintScope {
  /** By id. A segment that could not be read is there, with no condition. */
  readonly segments: ReadonlyMap<string, Condition | undefined>;
}

export interface Strategy extends Condition {
  /** True when the strategy reaches only a share of those who meet its constraints. */
  readonly isPartial: boolean;
  readonly variants?: Variants;
}

interface Audience {
  readonly test: Test;
  readonly isPartial?: boolean;
}

export function readStrategy(value: unknown, scope: StrategyScope): Strategy {
  const strategy = asObject(value);
  const name = required(strategy, 'name', asText);
  const parameters = optional(strategy, 'parameters', asObject) ?? {};
  const { audience, groupId, stickiness } = at('parameters', parameters, () => ({
    audience: readAudience(name, parameters, scope.environment),
    groupId: optional(parameters, 'groupId', asScalar),
    stickiness: optional(parameters, 'stickiness', asScalar),
  }));
  if (!audience) fail(UNSUPPORTED_RULE, `the strategy ${quote(name)} is unknown`);
  return {
    ...allOf([
      ...listField(strategy, 'constraints', (constraint) => readConstraint(constraint, scope)),
      ...listField(strategy, 'segments', (id) => findSegment(asScalar(id), scope)),
      audience,
    ]),
    isPartial: !!audience.isPartial,
    // The Node SDK does hash the word "undefined" when there is no group.
    variants: readVariants(strategy, `${groupId}`, stickiness, scope.environment),
  };
}

function findSegment(id: string, { segments }: StrategyScope): Condition {
  if (!segments.has(id)) fail(UNKNOWN_NAME, `unknown segment ${quote(id)}`);
  return segments.get(id) ?? fail(BROKEN_DEPENDENCY, `segment ${quote(id)} has a problem`);
}

function readAudience(name: string, parameters: Fields, environment: string): Audience | undefined {
  const text = (parameter: string): string => optional(parameters, parameter, asExactText) ?? '';
  const list = (parameter: string): string[] =>
    text(parameter)
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean);
  const rollout = (parameter: string, id?: ContextField, orByChance = !id): Audience => {
    const percent = required(parameters, parameter, asNumber);
    const bucketOf = buckets(text('groupId'), ROLLOUT_SEED, 100);
    return {
      isPartial: percent < 100,
      test: (context) => {
        const seed = id?.(context);
        return (!!seed || orByChance) && bucketOf(seed) <= percent;
      },
    };
  };

  switch (name) {
    case 'default':
      return { test: () => true };
    case 'userWithId': {
      const ids = new Set(list('userIds'));
      return matching('userId', (id) => ids.has(id));
    }
    case 'applicationHostname': {
      const hosts = new Set(list('hostNames').map((host) => host.toLowerCase()));
      return matching('hostname', (host) => hosts.has(host.toLowerCase()));
    }
    case 'remoteAddress': {
      const listed = new Set(list('IPs'));
      const isInRange = inRanges([...listed]);
      return matching('remoteAddress', (address) => listed.has(address) || isInRange(address));
    }
    case 'gradualRolloutUserId':
      return rollout('percentage', contextField('userId'));
    case 'gradualRolloutSessionId':
      return rollout('percentage', contextField('sessionId'));
    case 'gradualRolloutRandom':
      return rollout('percentage');
    case 'flexibleRollout': {
      const stickiness = text('stickiness') || 'default';
      if (stickiness === 'random') return rollout('rollout');
      return stickiness === 'default'
        ? rollout('rollout', firstField('userId', 'sessionId', 'visitorId'), true)
        : rollout('rollout', contextField(stickiness, environment));
    }
    default:
      return undefined;
  }
}

function matching(name: string, matches: (text: string) => boolean): Audience {
  const field = contextField(name);
  return { test: (context) => matches(field(context) ?? '') };
}
