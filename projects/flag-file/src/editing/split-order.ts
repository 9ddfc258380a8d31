import { Fields, isObject, keysAsWritten } from 'ngx-flagline/internal/core';
import { mapMembers, objectOf } from '../definitions/members';
import { expand, settingsIn } from '../definitions/settings';

/**
 * `after`, with the variants of each split in the order that they had `before`. That order decides
 * who gets which, and many JSON libraries change it.
 */
export function keepSplitOrder(before: unknown, after: unknown): unknown {
  if (!isObject(after)) return after;
  return mapMembers(withOrderOf(expand(before), after), (value, name) =>
    name === 'environments' && isObject(value)
      ? mapMembers(value, (block, environment) =>
          isObject(block) ? withOrderOf(settingsIn(before, environment), block) : block,
        )
      : value,
  );
}

function withOrderOf({ rules: earlierRules }: Fields, settings: Fields): Fields {
  const earlier: unknown[] = Array.isArray(earlierRules) ? earlierRules : [];
  const splits = earlier.filter(isSplit);
  if (!splits.length) return settings;
  const byAudience = new Map([...splits].reverse().map((rule) => [audienceOf(rule), rule]));
  const reorder = (rule: unknown, index: number): unknown => {
    if (!isSplit(rule)) return rule;
    const model = [byAudience.get(audienceOf(rule)), earlier[index], splits[0]].find(isSplit)!;
    return mapMembers(rule, (value, name) =>
      name === 'split' ? inOrder(rule.split, keysAsWritten(model.split)) : value,
    );
  };
  return mapMembers(settings, (value, name) =>
    name === 'rules' && Array.isArray(value) ? value.map(reorder) : value,
  );
}

function isSplit(rule: unknown): rule is Fields & { split: Fields } {
  return isObject(rule) && isObject(rule['split']);
}

function audienceOf({ users, groups, segment, when, from, until }: Fields): string {
  return JSON.stringify([users, groups, segment, when, from, until]);
}

/** A new variant stays where it was put. */
function inOrder(split: Fields, order: readonly string[]): Fields {
  const known = new Set(order.filter((name) => Object.hasOwn(split, name)));
  const next = known.values();
  const names = keysAsWritten(split).map((name) =>
    known.has(name) ? (next.next().value ?? name) : name,
  );
  return objectOf(names.map((name) => [name, split[name]]));
}
