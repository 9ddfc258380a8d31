import { FlagContext } from 'ngx-flagline';
import { VendorContext } from './vendor';

/** The context's and the user's attributes on one level, as vendors' rules expect, less the ids. */
export function attributesOf({ user, visitorId: _, ...others }: FlagContext): VendorContext {
  const { id: _id, ...own } = user ?? {};
  return { ...others, ...own };
}
