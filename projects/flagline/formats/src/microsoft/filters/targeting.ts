import { isInRollout, userGroups, userId } from '../audience';
import { Setting } from '../setting';
import { Filter } from './filter';

/** Exclusions win; then come listed users, each group's rollout and the default rollout. */
export function targetingFilter(parameters: Setting, key: string): Filter {
  const audience = parameters.get('Audience');
  if (!audience.exists) audience.mustBe('an object');
  audience.warnOfFieldsBeyond(['Users', 'Groups', 'DefaultRolloutPercentage', 'Exclusion']);
  const exclusion = audience.get('Exclusion');
  exclusion.warnOfFieldsBeyond(['Users', 'Groups']);

  const excludedUsers = new Set<string | undefined>(exclusion.get('Users').texts());
  const excludedGroups = new Set(exclusion.get('Groups').texts());
  const users = new Set<string | undefined>(audience.get('Users').texts());
  const rollouts = groupRollouts(audience.get('Groups'));
  const defaultRollout = audience.get('DefaultRolloutPercentage').percentage();
  return {
    test: (context) => {
      const id = userId(context);
      const groups = userGroups(context);
      if (excludedUsers.has(id) || groups.some((group) => excludedGroups.has(group))) return false;
      return (
        users.has(id) ||
        groups.some((group) => isInRollout(id, `${key}\n${group}`, rollouts.get(group) ?? 0)) ||
        isInRollout(id, key, defaultRollout)
      );
    },
  };
}

function groupRollouts(groups: Setting): Map<string, number> {
  const rollouts = new Map<string, number>();
  for (const group of groups.items()) {
    const name = group.get('Name').text() ?? group.get('Name').mustBe('the name of a group');
    const percentage = group.get('RolloutPercentage').percentage();
    if (!rollouts.has(name)) rollouts.set(name, percentage);
  }
  return rollouts;
}
