import { Node } from 'jsonc-parser';
import { Path } from 'ngx-flagline/internal/core';
import { jsonTree } from './json-tree';

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Where a path is in the file, or as much of the path as exists. */
export type Locate = (path: Path) => Position;

/** A member of an object or a list: where its name or item starts, and its value's node. */
export type Member<T> = readonly [step: string | number, offset: number, value: T];

/** Locates paths in any syntax tree. Each node is indexed once, so many look-ups stay linear. */
export function treeLocator<T>(
  text: string,
  root: () => T,
  membersOf: (node: T) => Member<T>[],
): Locate {
  const indexes = new Map<T, Map<string | number, Member<T>>>();
  let tree: { root: T; lineStarts: number[] } | undefined;
  return (path) => {
    tree ??= {
      root: root(),
      lineStarts: [
        0,
        ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
      ],
    };
    let [offset, node] = [0, tree.root];
    for (const step of path) {
      // Of a repeated name, the last one is kept: that is the duplicate.
      if (!indexes.has(node))
        indexes.set(node, new Map(membersOf(node).map((member) => [member[0], member])));
      const member = indexes.get(node)!.get(step);
      if (!member) break;
      [, offset, node] = member;
    }
    return positionAt(offset, tree.lineStarts);
  };
}

export function jsonLocator(text: string): Locate {
  return treeLocator<Node | undefined>(
    text,
    () => jsonTree(text).root,
    (node) =>
      (node?.children ?? []).map((child, index) =>
        node!.type === 'object'
          ? [child.children![0].value, child.offset, child.children![1]]
          : [index, child.offset, child],
      ),
  );
}

function positionAt(offset: number, lineStarts: readonly number[]): Position {
  let [low, high] = [0, lineStarts.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (lineStarts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - lineStarts[low] + 1 };
}
