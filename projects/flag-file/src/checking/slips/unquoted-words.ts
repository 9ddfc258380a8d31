import { words } from 'ngx-flagline/internal/core';
import { pathOf, Tree } from '../../expressions/tree';
import { CAPITALS, equalityOf, isConstant, isSearch, shown, slip } from './slip';

/** Words that name what a context holds far more often than they are a value. */
const ATTRIBUTE_WORDS: ReadonlySet<string> = new Set(
  `account app browser channel city client company context country currency customer device domain
  email env environment group host hostname id ip key lang language locale location market name now
  org organisation organization origin os owner path plan platform project region role route site
  store tenant tier timezone today type url user version workspace zone`.split(/\s+/),
);

const ONE_WORD = /^\p{L}[\p{Ll}\d]*$/u;
/** Such as `en-US`, which is a subtraction, and `acme.com`, which is a path. */
const JOINED_WORDS = /^\p{L}[\p{L}\d]*((-[\p{L}\d]+)+|\.(com|net|io))$/u;

/** Text without its quotes, as in `user.country === DE`. It is read as an attribute that nobody has. */
export function* unquotedWords(parts: readonly Tree[]): Iterable<string> {
  const attributes = new Set(parts.flatMap(usedAsAttribute));
  for (const part of parts) {
    const unquoted = candidatesIn(part)
      .filter(([word, other]) => !attributes.has(word.text) && looksLikeValue(word, other))
      .map(([word]) => word.text);
    if (!unquoted.length) continue;
    const wanted = new Set(unquoted);
    const meaning = part.text.replace(
      /'(?:\\.|[^\\'])*'|"(?:\\.|[^\\"])*"|[\p{L}\d_$.-]+/gu,
      (text) => (wanted.has(text) ? asLiteral(text) : text),
    );
    yield slip(
      `${shown(unquoted[0])} has no quotes, so it is read as an attribute and not as a value`,
      meaning,
    );
  }
}

/** Each part that stands where a value would, with what it is compared to. */
function candidatesIn(part: Tree): (readonly [word: Tree, other: Tree])[] {
  if (isSearch(part)) {
    const { owner, values } = part;
    if (isConstant(values[0])) return [];
    if (owner.kind === 'list') return owner.items.map((item) => [item, values[0]]);
    return isConstant(owner) ? [] : [[values[0], owner]];
  }
  const equality = equalityOf(part);
  if (!equality || isConstant(equality.value)) return [];
  const { subject, value } = equality;
  const isReversed =
    subject.kind === 'name' && (value.kind === 'member' || ATTRIBUTE_WORDS.has(value.text));
  return isReversed && !JOINED_WORDS.test(value.text) ? [[subject, value]] : [[value, subject]];
}

/** The names that this part shows to be attributes. */
function usedAsAttribute(part: Tree): string[] {
  if (part.kind === 'member' || part.kind === 'method')
    return part.owner.kind === 'name' ? [part.owner.name] : [];
  const equality = equalityOf(part);
  return equality && isConstant(equality.value) ? [equality.subject.text] : [];
}

function looksLikeValue({ kind, text }: Tree, other: Tree): boolean {
  if (kind !== 'name')
    return JOINED_WORDS.test(text) && !ATTRIBUTE_WORDS.has(text.split(/[.-]/)[0]);
  if (CAPITALS.test(text)) return true;
  // `user.shard === shard` compares like with like.
  const otherName = pathOf(other)?.split('.').at(-1) ?? '';
  const isNamesake = words(otherName).some((word) =>
    [text, `${text}s`].includes(word.toLowerCase()),
  );
  return ONE_WORD.test(text) && !ATTRIBUTE_WORDS.has(text) && !isNamesake;
}

function asLiteral(word: string): string {
  return /^(true|false|null)$/i.test(word) ? word.toLowerCase() : `'${word}'`;
}
