import { quote } from 'ngx-flagline/internal/core';
import { OTHER_ENVIRONMENTS, whyNearMiss } from 'ngx-flagline/internal/flag-file';
import { Caller } from '../access/roles';
import { Refusal } from '../editing/refusal';
import { LiveFlags } from '../serving/live-flags';
import { Door } from './door';
import { App, RequestContext } from './scope';

type Answer = (c: RequestContext, caller: Caller) => Response | Promise<Response>;

/** Adds a route that needs a token. */
export type AdminRoute = (method: string, path: string, answer: Answer) => void;

/** OpenFeature's clients and some proxies send a key's slashes as they are. */
export const KEY = ':key{.+}';

export function adminRoutes(app: App, live: LiveFlags, door: Door): AdminRoute {
  return (method, path, answer) =>
    app.on(method, path, async (c) => {
      const caller = await door.identify(c);
      await live.ready;
      c.header('Cache-Control', 'no-store');
      return answer(c, caller);
    });
}

/** The one that `?environment=` names, or else the first that is served. */
export function askedEnvironment({ req }: RequestContext, live: LiveFlags): string {
  const name = req.query('environment');
  return name ? checkEnvironment(name, live) : live.environments[0];
}

export function checkEnvironment(name: string, { environments, served }: LiveFlags): string {
  const known = [...environments, ...(served?.file.environments ?? [])];
  const why =
    name === OTHER_ENVIRONMENTS || name !== name.trim()
      ? `${quote(name)} is no name for an environment. Write such as staging.`
      : whyNearMiss(name, known, served?.file.format);
  if (why) throw new Refusal(422, why, []);
  return name;
}

export function noSuchFlag(key: string): never {
  throw new Refusal(
    404,
    `There is no flag ${quote(key)}. Check the key, or create the flag with PUT.`,
  );
}
