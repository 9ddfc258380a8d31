export const TOKEN = 'token-for-probes';

const EXPERIMENT = { control: 'off', goals: ['order'] };
const SPLIT = {
  variants: { off: false, on: true },
  default: 'off',
  rules: [{ split: { off: 50, on: 50 } }],
};

/** A request's body is that of the first pattern that its route matches. */
const BODIES: readonly (readonly [RegExp, unknown])[] = [
  [/^POST .*\/events$/, []],
  [/^POST /, { context: {} }],
  [/^PUT \/api\/segments/, 'user.isStaff'],
  [/^PUT \/api\/experiments/, EXPERIMENT],
  [/^PUT /, { default: false }],
  [/^PATCH /, { enabled: false }],
];

const eachMethod = (value: unknown, prefix = ''): Record<string, unknown> =>
  Object.fromEntries(['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map((key) => [prefix + key, value]));

/** An entry for each method, so that no probe undoes what another needs. */
export const FLAG_FILE = {
  version: 1,
  segments: eachMethod('user.isBeta'),
  flags: { ...eachMethod(true), ...eachMethod(SPLIT, 'split-') },
  experiments: eachMethod(EXPERIMENT, 'split-'),
};

/** The URL of each way to run the server, by name. */
export type Servers = Readonly<Record<string, string>>;

/** For each server and route, such as `GET /healthz`, the status and the type of its answer. */
export type Routes = Record<string, Record<string, string>>;

export async function recordRoutes(listed: readonly string[], servers: Servers): Promise<Routes> {
  const routes: Routes = {};
  for (const route of listed) {
    for (const [name, url] of Object.entries(servers)) {
      const answer = await probe(url, route);
      if (/^[23]/.test(answer)) (routes[name] ??= {})[route] = answer;
    }
    if (!Object.values(routes).some((answers) => answers[route])) {
      throw new Error(`No server takes the probe of ${route}. Teach routes.ts a request for it.`);
    }
  }
  return routes;
}

/** The routes that no longer answer as they did. */
export async function routeBreaks(released: Routes, servers: Servers): Promise<string[]> {
  const breaks: string[] = [];
  for (const [name, answers] of Object.entries(released)) {
    for (const [route, was] of Object.entries(answers)) {
      const now = await probe(servers[name], route);
      if (now !== was) breaks.push(`${name}: ${route} answered ${was}, and now answers ${now}.`);
    }
  }
  return breaks;
}

async function probe(url: string, route: string): Promise<string> {
  const [method, pattern] = route.split(' ');
  const path = pattern
    .replace(':key', /experiments|results/.test(pattern) ? `split-${method}` : method)
    .replace(/:environment|:name/, 'production')
    .replace(':file', 'index.html');
  const [, body] = BODIES.find(([routes]) => routes.test(route)) ?? [];
  const response = await fetch(url + path, {
    method,
    // Only where it is needed, so that a public route that comes to need one is noticed.
    headers: /^\/(api\/|metrics)/.test(path) ? { Authorization: `Bearer ${TOKEN}` } : {},
    body: JSON.stringify(body),
    redirect: 'manual',
    signal: AbortSignal.timeout(30_000),
  });
  // An event stream would never end.
  await response.body?.cancel();
  const hasContent = response.status === 200 || response.status === 201;
  const type = hasContent ? response.headers.get('Content-Type')?.split(';')[0] : undefined;
  return [response.status, type].filter(Boolean).join(' ');
}
