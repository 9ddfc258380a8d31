/* eslint-disable no-control-regex -- JSON is defined in terms of control characters. */
const BLANKS = /[\s\0-\x1f]+|\/\/.*|\/\*[^]*?\*\//y;
const NEEDS_DECODING = /[\\\0-\x1f]/;
/* eslint-enable no-control-regex */
const WORD = /[\w.+-]+/y;
const STRUCTURE = /["/[\]{}]/g;

/** A member of an object, or an item of a list, which has no name. */
export interface JsonMember {
  readonly name: string | undefined;
  readonly start: number;
  readonly value: JsonNode;
}

/**
 * A value's place in JSON text, as core reads it. Members are found when they are asked for, so
 * reaching one flag of a large file builds no tree of the others. It throws where the punctuation
 * between members is wrong, and checks nothing inside them.
 */
export class JsonNode {
  readonly end: number;
  private found?: JsonMember[];

  private constructor(
    readonly text: string,
    readonly start: number,
    /** Its members are sure to be needed, so one pass finds them and its end. */
    isOpened = false,
  ) {
    this.end = isOpened && this.type === 'object' ? this.findMembers() : endOfValue(text, start);
  }

  static of(text: string): JsonNode {
    const root = new JsonNode(text, skipBlanks(text, 0), true);
    if (skipBlanks(text, root.end) < text.length) malformed();
    return root;
  }

  get type(): 'object' | 'list' | 'scalar' {
    const first = this.text[this.start];
    return first === '{' ? 'object' : first === '[' ? 'list' : 'scalar';
  }

  get source(): string {
    return this.text.slice(this.start, this.end);
  }

  get members(): readonly JsonMember[] {
    if (!this.found && this.type !== 'scalar') this.findMembers();
    return this.found ?? [];
  }

  /** Where the comma after this value is, if it has one. */
  get comma(): number | undefined {
    const next = skipBlanks(this.text, this.end);
    return this.text[next] === ',' ? next : undefined;
  }

  /** Gives where the value ends. */
  private findMembers(): number {
    const { text } = this;
    const closing = this.type === 'object' ? '}' : ']';
    const members: JsonMember[] = [];
    let start = skipBlanks(text, this.start + 1);
    while (text[start] !== closing) {
      const member =
        this.type === 'object'
          ? this.namedMemberAt(start)
          : { name: undefined, start, value: new JsonNode(text, start) };
      members.push(member);
      const { comma, end } = member.value;
      start = skipBlanks(text, comma === undefined ? end : comma + 1);
      if (comma === undefined) break;
    }
    if (text[start] !== closing) malformed();
    this.found = members;
    return start + 1;
  }

  private namedMemberAt(start: number): JsonMember {
    const { text } = this;
    if (text[start] !== '"') malformed();
    const end = endOfString(text, start);
    const colon = skipBlanks(text, end);
    if (text[colon] !== ':') malformed();
    const written = text.slice(start + 1, end - 1);
    const name = NEEDS_DECODING.test(written) ? JSON.parse(`"${written}"`) : written;
    return {
      name,
      start,
      value: new JsonNode(text, skipBlanks(text, colon + 1), name === 'flags'),
    };
  }
}

function malformed(): never {
  throw new SyntaxError('The text is not JSON.');
}

function skipBlanks(text: string, from: number): number {
  let index = from;
  for (BLANKS.lastIndex = index; BLANKS.test(text);) index = BLANKS.lastIndex;
  return index;
}

function endOfValue(text: string, start: number): number {
  if (text[start] === '"') return endOfString(text, start);
  if (text[start] === '{' || text[start] === '[') return endOfContainer(text, start);
  WORD.lastIndex = start;
  return WORD.test(text) ? WORD.lastIndex : malformed();
}

function endOfContainer(text: string, start: number): number {
  let index = start;
  let depth = 0;
  do {
    STRUCTURE.lastIndex = index;
    if (!STRUCTURE.test(text)) malformed();
    const found = STRUCTURE.lastIndex - 1;
    const character = text[found];
    index = found + 1;
    if (character === '"') index = endOfString(text, found);
    else if (character === '/') index = endOfComment(text, found);
    else depth += character === '{' || character === '[' ? 1 : -1;
  } while (depth);
  return index;
}

function endOfComment(text: string, start: number): number {
  const end = skipBlanks(text, start);
  return end > start ? end : malformed();
}

function endOfString(text: string, start: number): number {
  for (let quote = start; (quote = text.indexOf('"', quote + 1)) > 0;) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return malformed();
}
