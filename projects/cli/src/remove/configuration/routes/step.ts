import { Edit } from '../../text/edits';
import { Route } from './route-tree';

/** Edits to the file that has `route`. */
export interface Change {
  readonly route: Route;
  readonly edits: readonly Edit[];
}

/** What to do next about a route whose condition is settled, or why it stays. */
export type Step = readonly Change[] | { readonly reason: string };
