import { plainName, words } from './letter-case';

/** What a field of a hand-made flag is for, going by its name. */
export type Meaning =
  | 'key'
  | 'switch'
  /** A switch whose `true` means off. */
  | 'offSwitch'
  /** A switch if the flag has no other, and otherwise a note. */
  | 'state'
  | 'value'
  | 'default'
  | 'environments'
  /** It may say who gets the flag, or when. */
  | 'limit'
  /** It only describes. */
  | 'note'
  | 'unknown';

/** Plain names, the surest first. The last two may be a display name and a row's number. */
export const KEY_NAMES: readonly string[] = [
  'key',
  'featurekey',
  'flagkey',
  'togglekey',
  'slug',
  'code',
  'featurename',
  'flagname',
  'togglename',
  'featureflag',
  'feature',
  'flag',
  'toggle',
  'identifier',
  'featureid',
  'flagid',
  'name',
  'id',
];

const BY_PLAIN_NAME: readonly (readonly [RegExp, Meaning])[] = [
  [/^(is)?(feature|flag)?(enabled?|active|activated|on)$/, 'switch'],
  [/^(is)?(disabled|inactive|off)$/, 'offSwitch'],
  [/^(status|state)$/, 'state'],
  [/^(feature|flag|current)?value$/, 'value'],
  [/^(default(value|enabled|state)?|enabledbydefault)$/, 'default'],
  [/^((enabled|allowed|active|target)(in|for)?)?env(ironment)?s?$|^enabledin$/, 'environments'],
  [/^(\$schema|\/\/.*|serveronly|clientsafe|removeby|requires(restart|reload))$/, 'note'],
];

const NOTE_START =
  /^(created|updated|modified|added|changed|last|removal|remove|cleanup|deprecat\w+|jira|owner|display)$/;
const NOTE_END =
  /^(description|desc|name|title|label|summary|notes?|comments?|reason|docs?|documentation|url|links?|ticket|issue|story|owners?|author|maintainers?|contact|team|tags|labels|category|type|kind|status|facing|icon|meta|metadata|sprint|priority|risk|purpose|since|uuid)$/;

/** The words of limits, by what they go by: who, where, how many, when, and other conditions. */
const LIMIT_WORDS: readonly RegExp[] = [
  /^(tenant|role|user|userid|segment|audience|cohort|plan|tier|subscription|org|organi[sz]ation|customer|account|client|email|domain|permission|entitlement|admin|tester|employee|guest|member|override)s?$/,
  /^(groups|teams|scopes|compan(y|ies)|staff|internal|beta|premium|anonymous|authenticated)$/,
  /^(countr(y|ies)|(region|locale|language|market|platform|device|browser|site|host|channel|ip)s?)$/,
  /^(percent(ages?)?|pct|rollouts?|ratio|sampl(e|ing)|traffic|weights?|splits?|variants|variations|experiments?)$/,
  /^(starts?|ends?|begins?|from|until|after|before|expir\w+|schedul\w+|window|sunset|dates?)$/,
  /^((condition|rule|filter|constraint|restriction|prerequisite|requirement|target)s?|criteria|strateg(y|ies)|targeting|when|if|only|except|restricted|requires?|required|depends|dependenc(y|ies)|parent)$/,
  /^((allow|deny|block|white|black)list(ed)?|allow(ed)?|denied|blocked|(in|ex)clu(ded?|sions?)|archived|deleted|killed|kill|paused)$/,
];

export function meaningOf(name: string): Meaning {
  const plain = plainName(name);
  if (KEY_NAMES.includes(plain)) return 'key';
  const meaning = BY_PLAIN_NAME.find(([pattern]) => pattern.test(plain))?.[1];
  if (meaning) return meaning;
  const [first = '', ...rest] = words(name);
  const last = rest.at(-1) ?? first;
  const isLimit = [first, ...rest].some((word) => LIMIT_WORDS.some((each) => each.test(word)));
  // `userType` and `tenantName` choose people, while `rolloutStatus` and `userStory` only describe.
  const isNote = NOTE_END.test(last) && !(isLimit && /^(type|name|kind|tags|category)$/.test(last));
  if (isNote || NOTE_START.test(first) || plain === 'version') return 'note';
  const isVersionRange = /^(min|max)\w*version$/.test(plain);
  const isPartialSwitch = /^(enabled|disabled|active|available|visible)$/.test(first) && !!rest[0];
  return isLimit || isVersionRange || isPartialSwitch ? 'limit' : 'unknown';
}

/** The names of the fields that have one of these meanings. */
export function fieldsMeaning(definition: object, ...meanings: Meaning[]): string[] {
  return Object.keys(definition).filter((name) => meanings.includes(meaningOf(name)));
}
