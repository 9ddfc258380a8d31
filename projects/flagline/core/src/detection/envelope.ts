import { Fields, isObject } from '../reading/shapes';
import { fieldsMeaning } from './field-meaning';
import { plainName } from './letter-case';

/** A place inside a document, and what is there. */
export interface Envelope {
  readonly path: readonly string[];
  readonly flags: unknown;
}

const MAX_DEPTH = 4;
const SURE_NAME = /^feature(flags?|toggles?|switches|gates)(config|list|settings)?$/;
const LIKELY_NAME = /^(enabled|active)?(features|flags|toggles)(config|list)?$/;
const REPLY_OBJECT = /^(data|result|payload|response)$/;
const REPLY_LIST = /^(data|results?|payload|response|items|values?|content|records|rows)$/;
/** Switches that a config or a reply has, and that are no flags. */
const SETTING = /^(production|debug|success|ok|error|hasmore|first|last|empty)$/;

/** Whether an object says if one flag is on. */
export function hasSwitch(value: unknown): boolean {
  return (
    isObject(value) &&
    fieldsMeaning(value, 'switch', 'offSwitch').some((name) => !isObject(value[name]))
  );
}

/** Where a config or an API's reply keeps something that `holdsFlags`, going by the usual names. */
export function findEnvelope(
  document: unknown,
  holdsFlags: (value: unknown) => boolean,
): Envelope | undefined {
  let level: Envelope[] = [{ path: [], flags: document }];
  for (let depth = 1; depth <= MAX_DEPTH; depth++) {
    level = level.flatMap(membersOf);
    const found = level.filter(({ path, flags }) => namesFlags(path.at(-1)!) && holdsFlags(flags));
    // Deeper down, two of them are two tenants' or two apps', and only the user can choose.
    if (found.length) return depth === 1 || found.length === 1 ? found[0] : undefined;
  }
  return findReply({ path: [], flags: document }, holdsFlags);
}

/** Whether the rest of the document is probably not flags. */
export function isAllInEnvelope(document: unknown, { path }: Envelope): boolean {
  if (SURE_NAME.test(plainName(path.at(-1)!))) return true;
  let holder = document as Fields;
  const others: [string, unknown][] = [];
  for (const step of path) {
    for (const member of Object.entries(holder)) if (member[0] !== step) others.push(member);
    holder = holder[step] as Fields;
  }
  const isConfig = others.some(([name]) => /(url|endpoint)s?$/i.test(name));
  return isConfig || !others.some(([name, value]) => looksLikeFlag(name, value));
}

function namesFlags(name: string): boolean {
  const plain = plainName(name);
  return SURE_NAME.test(plain) || LIKELY_NAME.test(plain);
}

function findReply(outer: Envelope, holdsFlags: (value: unknown) => boolean): Envelope | undefined {
  const inner = membersOf(outer).find(({ path, flags }) =>
    (Array.isArray(flags) ? REPLY_LIST : REPLY_OBJECT).test(plainName(path.at(-1)!)),
  );
  if (!inner) return undefined;
  return findReply(inner, holdsFlags) ?? (holdsFlags(inner.flags) ? inner : undefined);
}

/** A name with a dot is left out, since a section's path could not tell it from two names. */
function membersOf({ path, flags }: Envelope): Envelope[] {
  if (!isObject(flags) || (path.length && 'enabled' in flags && !isObject(flags['enabled'])))
    return [];
  return Object.keys(flags)
    .filter((name) => typeof flags[name] === 'object' && flags[name] && /^[^.]+$/.test(name))
    .map((name) => ({ path: [...path, name], flags: flags[name] }));
}

function looksLikeFlag(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return !SETTING.test(plainName(name));
  if (!isObject(value) || /^(meta|metadata|pag(e|ing|ination|eable)|sort)$/i.test(name))
    return false;
  return 'rules' in value || Object.entries(value).some((member) => looksLikeFlag(...member));
}
