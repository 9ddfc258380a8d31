import type ts from 'typescript';
import { Project } from '../project/project';
import { Edit } from '../text/edits';

/** The edits that fold one construct, or the reason why it has to stay. */
export type Step = (project: Project, node: ts.Node) => readonly Edit[] | Refusal | undefined;

export interface Refusal {
  readonly reason: string;
}
