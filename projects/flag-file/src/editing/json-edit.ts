import { isObject, keysAsWritten, parseJson, Path } from 'ngx-flagline/internal/core';
import { JsonMember, JsonNode } from '../locating/json-node';
import { JsonStyle } from './json-style';

/** A member to add: its name in an object, or none in a list. */
type Added = readonly [name: string | undefined, value: unknown];

interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly content: string;
}

/**
 * Gives the text with the member at `path` set, or removed for undefined, and as little else changed
 * as can be. Objects on the way are made if they are absent.
 */
export function setInJson(node: JsonNode, [step, ...rest]: Path, value: unknown): string {
  const name = `${step}`;
  const members = node.members.filter((member) => member.name === name);
  if (rest.length && members.length) return setInJson(members[0].value, rest, value);
  const editor = new JsonEditor(node.text);
  // A name that is there twice is left there once.
  const kept = value === undefined ? undefined : members.shift();
  if (kept) editor.update(kept.value, value, name);
  const nested = rest.reduceRight((inner, each) => ({ [each]: inner }), value);
  editor.rearrange(node, members, kept || value === undefined ? [] : [[name, nested]]);
  return editor.result();
}

class JsonEditor {
  private readonly replacements: Replacement[] = [];
  private readonly style: JsonStyle;

  constructor(private readonly text: string) {
    this.style = new JsonStyle(text);
  }

  result(): string {
    let copied = 0;
    const parts = this.replacements
      .sort((a, b) => a.start - b.start)
      .map(({ start, end, content }) => {
        const before = this.text.slice(copied, start);
        copied = Math.max(copied, end);
        return before + content;
      });
    return parts.join('') + this.text.slice(copied);
  }

  /** `field` is the name under which the value stands. */
  update(node: JsonNode, value: unknown, field?: string): void {
    if (node.type === 'list' && Array.isArray(value)) return this.updateList(node, value);
    // Order matters in a split alone.
    if (
      node.type === 'object' &&
      isObject(value) &&
      (field !== 'split' || isInOrder(node, value))
    ) {
      const kept = new Map(
        node.members
          .filter(({ name }) => Object.hasOwn(value, name!))
          .map((member) => [member.name!, member]),
      );
      kept.forEach((member, name) => this.update(member.value, value[name], name));
      const added = keysAsWritten(value).filter((name) => !kept.has(name));
      return this.rearrange(
        node,
        node.members.filter((member) => kept.get(member.name!) !== member),
        added.map((name) => [name, value[name]]),
      );
    }
    if (node.type !== 'scalar' || !holds(node, value))
      this.replace(node.start, node.end, this.style.write(value, node.start));
  }

  /** Removes and appends members, and leaves the commas right. */
  rearrange(container: JsonNode, removed: readonly JsonMember[], added: readonly Added[]): void {
    if (!removed.length && !added.length) return;
    const { members } = container;
    const gone = new Set(removed);
    const hasTrailingComma = members.at(-1)?.value.comma !== undefined;
    const last = members.filter((member) => !gone.has(member)).at(-1)?.value;
    const comma = last?.comma;
    const needsComma = !!added.length || hasTrailingComma;
    const removedUpTo = removed.reduce((_, member) => this.remove(member), 0);
    if (comma !== undefined && !needsComma) this.replace(comma, comma + 1, '');
    if (last && comma === undefined && needsComma) this.replace(last.end, last.end, ',');
    if (!added.length) return;

    // New members go after any comment on the last one.
    const end = Math.max(removedUpTo, this.text.slice(0, container.end - 1).trimEnd().length);
    const written = this.style.writeMembers(
      added,
      container.start,
      container.end,
      members[0]?.start,
    );
    this.replace(end, end, written.text + (hasTrailingComma ? ',' : '') + written.closing);
  }

  private updateList(node: JsonNode, items: readonly unknown[]): void {
    const { members } = node;
    const surplus = Math.max(members.length - items.length, 0);
    // Items go from the first that differs, so that those after it keep their comments.
    const firstChanged = surplus && members.findIndex(({ value }, at) => !holds(value, items[at]));
    const kept = [...members];
    const removed = kept.splice(firstChanged, surplus);
    kept.forEach(({ value }, index) => this.update(value, items[index]));
    this.rearrange(
      node,
      removed,
      items.slice(kept.length).map((item) => [undefined, item]),
    );
  }

  /** Removes a member, its comma and the space before it. Gives where that ends. */
  private remove({ start: first, value }: JsonMember): number {
    const { comma } = value;
    const end = comma === value.end ? comma + 1 : value.end;
    if (comma !== undefined && comma >= end) this.replace(comma, comma + 1, '');
    let start = first;
    while (/[^\S\r\n\u2028\u2029]/.test(this.text[start - 1])) start--;
    // A line goes only if nothing else is on it; otherwise a comment above would swallow the rest.
    const lineBreak = /\r?\n$/.exec(this.text.slice(Math.max(start - 2, 0), start))?.[0] ?? '';
    const isAlone = /^[ \t]*[\r\n]/.test(this.text.slice(end, end + 80));
    this.replace(isAlone ? start - lineBreak.length : lineBreak ? first : start, end, '');
    return Math.max(end, (comma ?? 0) + 1);
  }

  private replace(start: number, end: number, content: string): void {
    this.replacements.push({ start, end, content });
  }
}

function holds({ source }: JsonNode, value: unknown): boolean {
  const json = JSON.stringify(value);
  return source === json || JSON.stringify(parseJson(source)) === json;
}

function isInOrder({ members }: JsonNode, value: object): boolean {
  const names = keysAsWritten(value);
  return members.every(({ name }, index) => name === names[index]);
}
