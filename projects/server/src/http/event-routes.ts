import { AdminRoute, KEY } from './admin-scope';
import { App, inEachEnvironment, RequestContext } from './scope';

type AdminAnswer = Parameters<AdminRoute>[2];

/** What answers the routes of a server that keeps events. */
export interface EventAnswers {
  takeEvents(c: RequestContext): Promise<Response>;
  /** By method and path, such as `GET /api/usage`. */
  readonly withToken: ReadonlyMap<string, AdminAnswer>;
}

const REPORT_PATHS = [`/api/results/${KEY}`, '/api/usage', `/api/usage/${KEY}`];

/** The router is closed by the first request, which may come before the answers have been loaded. */
export function addEventRoutes(
  app: App,
  route: AdminRoute | undefined,
  answers: Promise<EventAnswers>,
): void {
  app.on('POST', inEachEnvironment('/events'), async (c) => (await answers).takeEvents(c));
  for (const path of REPORT_PATHS)
    route?.('GET', path, async (c, caller) =>
      (await answers).withToken.get(`GET ${path}`)!(c, caller),
    );
}

/** Without `events` these are no routes, so an app around the server keeps its own `/events`. */
export function needsEvents(path: string): boolean {
  return /^(\/env\/[^/]+)?\/events$|^\/api\/(results\/|usage(\/|$))/.test(path);
}
