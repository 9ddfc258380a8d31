import { nearest, quote } from 'ngx-flagline/internal/core';
import { Assessment, OTHER_ENVIRONMENTS } from 'ngx-flagline/internal/flag-file';
import { Refusal } from '../editing/refusal';

const GIVEN_ROLES = ['reader', 'kill-switch', 'editor'] as const;

export interface Role {
  /** `admin` is a token that was given no role. */
  readonly name: 'admin' | (typeof GIVEN_ROLES)[number];
  /** In lower case. Absent for all. */
  readonly environments?: readonly string[];
}

/** Whoever sent a known token. */
export interface Caller {
  readonly name: string;
  readonly role: Role;
}

/** Each token's holder. A role that could never apply is refused, or its token would have no limit. */
export function readCallers(
  tokenNames: readonly string[],
  roles: Readonly<Record<string, string>>,
): Caller[] {
  // The name is not shown, since someone may have written the token itself.
  const stray = Object.keys(roles).findIndex((name) => !tokenNames.includes(name));
  if (stray >= 0) {
    const known = tokenNames.map(quote).join(', ') || 'none';
    throw new Error(
      `Role ${stray + 1} is for a name that no token has. The tokens' names are: ${known}.`,
    );
  }
  return tokenNames.map((name) => ({
    name,
    role: Object.hasOwn(roles, name) ? readRole(name, `${roles[name]}`) : { name: 'admin' },
  }));
}

function readRole(holder: string, text: string): Role {
  const [written, scope, ...rest] = text.toLowerCase().split('@');
  const name = GIVEN_ROLES.find((each) => each === written.trim());
  const refuse = (cause: string): never => {
    throw new Error(`The role of ${quote(holder)} ${cause}`);
  };
  if (!name) {
    const meant = nearest(written, GIVEN_ROLES);
    const hint = meant ? `Did you mean ${meant}?` : `Write ${GIVEN_ROLES.join(' or ')}.`;
    return refuse(`is not known. ${hint}`);
  }
  if (scope === undefined) return { name };
  if (name === 'reader')
    refuse('cannot be limited: a reader sees every environment. Drop the "@".');
  const environments = scope.split('+').map((each) => each.trim());
  if (rest.length || environments.some((each) => !each || each === OTHER_ENVIRONMENTS))
    refuse(`has no list of environments after "@". Write such as ${name}@staging+qa.`);
  return { name, environments };
}

export function refuseReader({ name, role }: Caller): void {
  if (role.name === 'reader') forbid(name, 'may only read');
}

/** Refuses a write for what it would do, however the request put it. */
export function authorise({ name, role }: Caller, effects: Assessment['effects']): void {
  for (const [environment, inIt] of effects) {
    if (role.name === 'kill-switch' && (inIt.has('settings') || inIt.has('notes')))
      forbid(name, 'may only switch flags off');
    if (inIt.has('settings') || inIt.has('switched-off'))
      refuseOutside({ name, role }, environment);
    if (inIt.has('group'))
      refuseOutside({ name, role }, environment, ", by taking the flag out of its group's value");
  }
}

/** An environment is added before any flag differs in it, so there is no effect to go by. */
export function authoriseNewEnvironment(caller: Caller, environment: string): void {
  authorise(caller, new Map([[environment.toLowerCase(), new Set(['settings'] as const)]]));
}

/** An experiment changes no flag's result, but it can switch the flag off in any environment. */
export function authoriseExperiment(caller: Caller): void {
  authorise(caller, new Map([[OTHER_ENVIRONMENTS, new Set(['settings'] as const)]]));
}

function refuseOutside(
  { name, role: { environments } }: Caller,
  environment: string,
  how = '',
): void {
  if (!environments || environments.includes(environment)) return;
  const reached =
    environment === OTHER_ENVIRONMENTS ? 'the settings that environments share' : environment;
  forbid(
    name,
    `may change only ${environments.join(' and ')}, and this would change ${reached}${how}`,
  );
}

function forbid(name: string, cause: string): never {
  throw new Refusal(
    403,
    `Nothing was changed, because the token ${quote(name)} ${cause}. Ask someone whose token allows it.`,
  );
}
