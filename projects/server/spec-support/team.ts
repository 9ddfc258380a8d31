import { FlagServerOptions } from 'ngx-flagline/server';
import { clientOf, TOKEN } from './client';
import { serveFile } from './server';

export const ROLES = {
  backend: 'reader',
  alerts: 'kill-switch',
  pager: 'kill-switch@production',
  product: 'editor',
  qa: 'editor@staging+test',
};

export type Member = keyof typeof ROLES | 'tester';

export const tokenOf = (name: string) => (name === 'tester' ? TOKEN : `${name}-token-for-specs`);

/** A server for production and staging, with a token of each role. */
export async function serveTeam(contents: unknown, options?: Partial<FlagServerOptions>) {
  const names = ['tester', ...Object.keys(ROLES)];
  const server = await serveFile(contents, {
    environments: ['production', 'staging'],
    tokens: Object.fromEntries(names.map((name) => [name, tokenOf(name)])),
    roles: ROLES,
    ...options,
  });
  const staging = clientOf(`${server.url}/env/staging`);
  return {
    ...server,
    staging,
    as: (name: Member, method: string, path: string, body?: unknown) =>
      server.api(method, path, body, { Authorization: `Bearer ${tokenOf(name)}` }),
    /** A flag's value in production and in staging. */
    both: async (key: string, context?: object) => [
      (await server.values(context))[key],
      (await staging.values(context))[key],
    ],
  };
}
