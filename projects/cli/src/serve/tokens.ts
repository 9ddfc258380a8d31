import { randomBytes } from 'node:crypto';

export interface Tokens {
  readonly byName: Readonly<Record<string, string>>;
  /** The token that was made because none was set. */
  readonly made?: string;
}

/** From `FLAGLINE_TOKEN`, which is named admin, and `FLAGLINE_TOKENS`, a list of `name:token`. */
export function readTokens({
  FLAGLINE_TOKEN = '',
  FLAGLINE_TOKENS = '',
}: NodeJS.ProcessEnv): Tokens {
  const byName = new Map(FLAGLINE_TOKEN.trim() ? [['admin', FLAGLINE_TOKEN.trim()]] : []);
  FLAGLINE_TOKENS.split(/[,\n]/).forEach((item, index) => {
    if (!item.trim()) return;
    const [, name, token] = /^\s*([^:\s][^:]*?)\s*:\s*(\S+)\s*$/.exec(item) ?? [];
    // The item itself is not shown, since it may be a token.
    if (!token)
      throw new Error(
        `FLAGLINE_TOKENS: item ${index + 1} is not name:token. Write such as alerts:TOKEN,shop-team:TOKEN.`,
      );
    if (byName.has(name))
      throw new Error(
        `FLAGLINE_TOKENS: item ${index + 1} repeats a name. Give each token its own.`,
      );
    byName.set(name, token);
  });
  if (byName.size) return { byName: Object.fromEntries(byName) };
  const made = makeSecret();
  return { byName: { admin: made }, made };
}

/** From `FLAGLINE_ROLES`, a list of `name:role`. */
export function readRoles({ FLAGLINE_ROLES = '' }: NodeJS.ProcessEnv): Record<string, string> {
  const byName = new Map<string, string>();
  FLAGLINE_ROLES.split(/[,\n]/).forEach((item, index) => {
    if (!item.trim()) return;
    const [, name, role] = /^\s*([^:\s][^:]*?)\s*:\s*(\S.*?)\s*$/.exec(item) ?? [];
    if (!role)
      throw new Error(
        `FLAGLINE_ROLES: item ${index + 1} is not name:role. Write such as alerts:kill-switch,qa:editor@staging+test.`,
      );
    if (byName.has(name))
      throw new Error(
        `FLAGLINE_ROLES: item ${index + 1} repeats a name. Give each token one role.`,
      );
    byName.set(name, role);
  });
  return Object.fromEntries(byName);
}

export function makeSecret(): string {
  return randomBytes(24).toString('base64url');
}
