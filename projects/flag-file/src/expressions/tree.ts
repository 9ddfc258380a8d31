export type Shape =
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null | undefined }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Tree[] }
  | { readonly kind: 'member'; readonly owner: Tree; readonly name: string }
  | { readonly kind: 'index'; readonly owner: Tree; readonly key: Tree }
  | {
      readonly kind: 'method';
      readonly owner: Tree;
      readonly name: string;
      readonly values: readonly Tree[];
    }
  | { readonly kind: 'call'; readonly name: string; readonly values: readonly Tree[] }
  | { readonly kind: 'prefix'; readonly operator: string; readonly operand: Tree }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: Tree;
      readonly right: Tree;
    }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Tree[] }
  | { readonly kind: 'choice'; readonly test: Tree; readonly yes: Tree; readonly no: Tree };

/** A part of an expression. Core compiles straight to closures, which cannot be looked into. */
export type Tree = Shape & {
  /** As written, without any brackets around it. */
  readonly text: string;
  readonly isBracketed?: boolean;
};

function childrenOf(tree: Tree): readonly Tree[] {
  switch (tree.kind) {
    case 'literal':
    case 'name':
      return [];
    case 'list':
      return tree.items;
    case 'member':
      return [tree.owner];
    case 'index':
      return [tree.owner, tree.key];
    case 'method':
      return [tree.owner, ...tree.values];
    case 'call':
      return tree.values;
    case 'prefix':
      return [tree.operand];
    case 'binary':
      return [tree.left, tree.right];
    case 'and':
    case 'or':
      return tree.operands;
    case 'choice':
      return [tree.test, tree.yes, tree.no];
  }
}

/** The tree and all that is in it. A long sum is thousands of levels deep, so this does not recurse. */
export function partsOf(tree: Tree): Tree[] {
  const parts = [tree];
  for (const part of parts) parts.push(...childrenOf(part));
  return parts;
}

/** What `&&` or `||` joins, through any brackets. Anything else is its own only operand. */
export function operandsOf(tree: Tree, kind: 'and' | 'or'): Tree[] {
  return tree.kind === kind ? tree.operands.flatMap((each) => operandsOf(each, kind)) : [tree];
}

/** Such as `user.country`, however its steps are spelt. Undefined for anything but a plain path. */
export function pathOf(tree: Tree): string | undefined {
  const steps: string[] = [];
  let part = tree;
  for (; part.kind === 'member'; part = part.owner) steps.push(part.name);
  return part.kind === 'name' ? [part.name, ...steps.reverse()].join('.') : undefined;
}
