import { quote, UNSUPPORTED_RULE } from 'ngx-flagline/internal/core';
import { userGroups, userId } from '../audience';
import { Setting } from '../setting';
import { Filter, NEVER } from './filter';

/** Matches the users or groups in `Items`, each of which may hold several, between commas. */
export function listFilter(parameters: Setting): Filter {
  const items = parameters.get('Items');
  const texts = typeof items.value === 'string' ? [items.value] : items.texts();
  const names = texts.flatMap((text) => text.split(',')).map((name) => name.trim());
  const listed = new Set<string | undefined>(names.filter(Boolean));

  const type = parameters.get('Type').text() ?? 'Users';
  if (/^users?$/i.test(type)) return { test: (context) => listed.has(userId(context)) };
  if (/^groups?$/i.test(type)) {
    return { test: (context) => userGroups(context).some((group) => listed.has(group)) };
  }
  const cause = `a list of ${quote(type)} never matches`;
  parameters.get('Type').warn(UNSUPPORTED_RULE, cause, type, ['Users', 'Groups']);
  return NEVER;
}
