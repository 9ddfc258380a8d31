import { Syntax } from '../../../scan/templates/syntax';
import { Range } from '../../text/layout';

/** An attribute as it is written. */
export interface Attribute extends Range {
  readonly name: string;
  /** Without its quotes. */
  readonly value?: Range;
}

/** A node of a template, with its place in the text and in the tree. */
export interface Part extends Range {
  /** Angular's name for it, such as `IfBlock`. `Star` is the view that a `*` wraps round an element. */
  readonly kind: string;
  readonly syntax: Syntax;
  readonly parent?: Part;
  readonly children: Part[];
  /** What is between its tags or its braces. */
  readonly content: Range;
  readonly tag?: string;
  readonly attributes: readonly Attribute[];
  /** The view that it stands in. Only the root has none. */
  readonly view?: Part;
}

/** A reference, a variable of a view, or a `@let`. */
export interface Local {
  readonly name: string;
  readonly kind: 'reference' | 'variable' | 'let';
  readonly syntax: Syntax;
  readonly part: Part;
  readonly view: Part;
}

/** A bare name in an expression. Without a local, it is a member of the component. */
export interface Read {
  readonly name: string;
  readonly part: Part;
  readonly local?: Local;
}

export interface Tree {
  readonly text: string;
  readonly root: Part;
  /** A parent comes before its children. */
  readonly parts: readonly Part[];
  readonly locals: readonly Local[];
  readonly reads: readonly Read[];
}

/** From the parent outwards. */
export function ancestorsOf({ parent }: Part): Part[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

export function isWithin(part: Part, outer: Part): boolean {
  return part === outer || (!!part.parent && isWithin(part.parent, outer));
}

export function isText({ kind }: Part): boolean {
  return kind === 'Text' || kind === 'BoundText';
}

export function attributeOf(part: Part, name: string): Attribute | undefined {
  return part.attributes.find((each) => each.name === name);
}

export function textOf({ text }: Pick<Tree, 'text'>, range: Range | undefined): string {
  return range ? text.slice(range.start, range.end) : '';
}

/** What a name stands for in a view. */
export function lookUp(
  locals: readonly Local[],
  name: string,
  view: Part | undefined,
): Local | undefined {
  if (!view) return undefined;
  const own = locals.find((each) => each.view === view && each.name === name);
  return own ?? lookUp(locals, name, view.view);
}

export function readsOf({ reads }: Tree, local: Local): Read[] {
  return reads.filter((each) => each.local === local);
}

/** Whether anything reads a variable that this view declares. */
export function hasUsedVariable({ reads }: Tree, view: Part): boolean {
  return reads.some(({ local }) => local?.kind === 'variable' && local.view === view);
}
