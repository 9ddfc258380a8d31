import { plainName } from './letter-case';

const SPELLINGS: readonly RegExp[] = [
  /^(production|prod|prd)$/,
  /^(development|develop|dev)$/,
  /^(staging|stage|stg)$/,
];

/** These are as likely to be a flag's name, so they count only beside a sure one. */
const OTHERS = /^(test|testing|qa|uat|local|preview|sandbox|preprod|integration|demo|ci)$/;

export function isSureEnvironment(name: string): boolean {
  return SPELLINGS.some((pattern) => pattern.test(name.toLowerCase()));
}

export function isEnvironmentName(name: string): boolean {
  return isSureEnvironment(name) || OTHERS.test(plainName(name));
}

/** The name of the block that holds what every environment shares. */
export function isSharedBlock(name: string): boolean {
  return /^(defaults?|common|base|shared|global|all|\*)$/i.test(name);
}

/** Whether two names are one environment, in any letter case, and with `prod` for `production`. */
export function isSameEnvironment(one: string, other: string): boolean {
  const [a, b] = [one.trim().toLowerCase(), other.trim().toLowerCase()];
  return a === b || SPELLINGS.some((pattern) => pattern.test(a) && pattern.test(b));
}

/** The names that stand for `environment`: those spelt the same, or failing that its short forms. */
export function namesFor(environment: string, names: readonly string[]): string[] {
  const exact = names.filter((name) => name.toLowerCase() === environment.toLowerCase());
  return exact.length ? exact : names.filter((name) => isSameEnvironment(name, environment));
}
