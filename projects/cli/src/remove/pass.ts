import { Project } from './project/project';
import { Edits } from './text/edits';

/**
 * One kind of rewrite. It sees the code as earlier passes left it, and is run again until it finds
 * nothing more, so it need only take one safe step at each place.
 */
export type Pass = (project: Project, edits: Edits) => void;
