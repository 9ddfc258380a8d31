import type ts from 'typescript';
import { Values } from '../../scan/values/value';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { Range } from '../text/layout';
import { Tree } from './tree/part';

/** A template as it stands, and the classes that show it. */
export interface Context {
  readonly project: Project;
  readonly tree: Tree;
  readonly owners: readonly ts.ClassDeclaration[];
  /** One for each class that shows the template. */
  readonly component: Values;
}

/** Edits that belong together. */
export interface Step {
  readonly edits: readonly Edit[];
  /** What no other step may change in the same round, if that is more than the edits span. */
  readonly relies?: Range;
}

/** Why a use has to stay, and what a person can do. */
export interface Obstacle {
  readonly reason: string;
}

/** Undefined where the flag decides nothing. */
export type Decision = Step | Obstacle | undefined;

export function replacement({ start, end }: Range, text = ''): Edit {
  return { start, end, text };
}

/** The edits must not overlap. `offset` is where `text` starts, as the edits count. */
export function applied(text: string, edits: readonly Edit[], offset = 0): string {
  let [result, from] = ['', 0];
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(from, edit.start - offset) + edit.text;
    from = edit.end - offset;
  }
  return result + text.slice(from);
}
