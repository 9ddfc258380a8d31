import { FlagContext } from 'ngx-flagline';
import { givenAttributes, normalAt } from 'ngx-flagline/internal/core';
import { VendorContext } from './vendor';

/** The context's and the user's attributes on one level, as vendors' rules expect, less the ids. */
export function attributesOf(context: FlagContext): VendorContext {
  const { user: _user, visitorId: _visitorId, ...others } = givenAttributes(context);
  const { id: _id, ...own } = givenAttributes(context.user);
  const groups = normalAt(context, ['user', 'groups']);
  return { ...others, ...own, ...(groups !== undefined && { groups }) };
}
