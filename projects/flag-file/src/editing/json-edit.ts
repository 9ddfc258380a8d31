import { createScanner, Edit, findNodeAtLocation, Node } from 'jsonc-parser';
import { isObject, keysAsWritten, Path } from 'ngx-flagline/internal/core';
import { jsonTree } from '../locating/json-tree';
import { JsonStyle } from './json-style';

/** A member to add: its name in an object, or none in a list. */
type Added = readonly [name: string | undefined, value: unknown];

/**
 * Sets the member at `path`, or removes it for undefined, changing as little of the text as it can.
 * The library's own `modify` drops or moves the comments next to an edit.
 */
export function setInJson(text: string, path: Path, value: unknown): string {
  const { root, plain } = jsonTree(text);
  const parent = findNodeAtLocation(root, path.slice(0, -1))!;
  const name = `${path.at(-1)}`;
  const members = parent.children!.filter((member) => nameOf(member) === name);
  const editor = new JsonEditor(text, plain);
  // A name that is there twice is left there once.
  const [kept, ...removed] = value === undefined ? [undefined, ...members] : members;
  if (kept) editor.update(kept.children![1], value);
  editor.rearrange(parent, removed as Node[], kept || value === undefined ? [] : [[name, value]]);
  return editor.result();
}

function nameOf({ children }: Node): string {
  return children![0].value;
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}

class JsonEditor {
  private readonly edits: Edit[] = [];
  private readonly style: JsonStyle;

  constructor(
    private readonly text: string,
    private readonly plain: string,
  ) {
    this.style = new JsonStyle(text);
  }

  /** The library's `applyEdits` copies the whole text once for each edit. */
  result(): string {
    let copied = 0;
    const parts = this.edits
      .sort((a, b) => a.offset - b.offset)
      .map(({ offset, length, content }) => {
        const before = this.text.slice(copied, offset);
        copied = Math.max(copied, offset + length);
        return before + content;
      });
    return parts.join('') + this.text.slice(copied);
  }

  update(node: Node, value: unknown): void {
    const children = node.children ?? [];
    if (node.type === 'array' && Array.isArray(value)) return this.updateList(node, value);
    if (node.type === 'object' && isObject(value) && !this.isReordered(node, value)) {
      const kept = new Map(
        children
          .map((member) => [nameOf(member), member] as const)
          .filter(([name]) => Object.hasOwn(value, name)),
      );
      kept.forEach((member, name) => this.update(member.children![1], value[name]));
      const added = keysAsWritten(value).filter((name) => !kept.has(name));
      return this.rearrange(
        node,
        children.filter((member) => kept.get(nameOf(member)) !== member),
        added.map((name) => [name, value[name]]),
      );
    }
    const isSame = !node.children && JSON.stringify(value) === this.normalised(node);
    if (!isSame) this.replace(node.offset, endOf(node), this.style.write(value, node.offset));
  }

  /** Removes and appends members, and leaves the commas right. */
  rearrange(container: Node, removed: readonly Node[], added: readonly Added[]): void {
    if (!removed.length && !added.length) return;
    const children = container.children!;
    const gone = new Set(removed);
    const hasTrailingComma = !!children.length && this.commaAfter(children.at(-1)!) !== undefined;
    const last = children.filter((child) => !gone.has(child)).at(-1);
    const comma = last && this.commaAfter(last);
    const needsComma = !!added.length || hasTrailingComma;
    const removedUpTo = removed.reduce((_, child) => this.remove(child), 0);
    if (comma !== undefined && !needsComma) this.replace(comma, comma + 1, '');
    if (last && comma === undefined && needsComma) this.replace(endOf(last), endOf(last), ',');
    if (!added.length) return;

    // New members go after any comment on the last one.
    const end = Math.max(removedUpTo, this.text.slice(0, endOf(container) - 1).trimEnd().length);
    const members = this.style.writeMembers(
      added,
      container.offset,
      endOf(container),
      children[0]?.offset,
    );
    this.replace(end, end, members.text + (hasTrailingComma ? ',' : '') + members.closing);
  }

  private updateList(node: Node, items: readonly unknown[]): void {
    const children = node.children!;
    // Items go from the first that differs, so that those after it keep their comments.
    const firstChanged = children.findIndex(
      (child, index) => this.normalised(child) !== JSON.stringify(items[index]),
    );
    const kept = [...children];
    const removed = kept.splice(
      Math.min(Math.max(firstChanged, 0), items.length),
      Math.max(children.length - items.length, 0),
    );
    kept.forEach((child, index) => this.update(child, items[index]));
    this.rearrange(
      node,
      removed,
      items.slice(kept.length).map((item) => [undefined, item]),
    );
  }

  /** Order matters in a split alone. JavaScript reorders numeric names, so theirs means nothing. */
  private isReordered(node: Node, value: object): boolean {
    const names = Object.keys(value);
    if (node.parent?.children?.[0].value !== 'split' || names.some((name) => /^\d+$/.test(name)))
      return false;
    return node.children!.some((member, index) => nameOf(member) !== names[index]);
  }

  private normalised(node: Node): string | undefined {
    try {
      return JSON.stringify(JSON.parse(this.plain.slice(node.offset, endOf(node))));
    } catch {
      return undefined;
    }
  }

  /** Removes a member, its comma and the space before it. Gives where that ends. */
  private remove(child: Node): number {
    const comma = this.commaAfter(child);
    const end = comma === endOf(child) ? comma + 1 : endOf(child);
    if (comma !== undefined && comma >= end) this.replace(comma, comma + 1, '');
    let start = child.offset;
    while (/[ \t]/.test(this.plain[start - 1])) start--;
    // A line goes only if nothing else is on it; otherwise a comment above would swallow the rest.
    const lineBreak = /\r?\n$/.exec(this.text.slice(Math.max(start - 2, 0), start))?.[0] ?? '';
    const isAlone = /^[ \t]*[\r\n]/.test(this.plain.slice(end, end + 80));
    this.replace(isAlone ? start - lineBreak.length : lineBreak ? child.offset : start, end, '');
    return Math.max(end, (comma ?? 0) + 1);
  }

  private commaAfter(node: Node): number | undefined {
    const scanner = createScanner(this.plain, true);
    scanner.setPosition(endOf(node));
    scanner.scan();
    return this.plain[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
  }

  private replace(start: number, end: number, content: string): void {
    this.edits.push({ offset: start, length: end - start, content });
  }
}
