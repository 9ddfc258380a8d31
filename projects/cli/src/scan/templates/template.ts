import { FLAG_METHODS } from '../project/library';
import { Place } from '../place';
import { findMember, Values } from '../values/value';

const MENTIONS_FLAGS = new RegExp(`featureFlag|\\b(${FLAG_METHODS.join('|')})\\b`);

export interface Template {
  /** What its names are read from. */
  readonly component: Values;
  readonly text: string;
  readonly place: Place;
  /** A whole file, a quoted literal, or text that is written nowhere in one piece. */
  readonly form: 'file' | 'literal' | 'derived';
}

/** False for a template that is not worth parsing, as most are. */
export function mayReadFlags({ text, component }: Template): boolean {
  return (
    MENTIONS_FLAGS.test(text) ||
    // The component may hold one of the service's methods under a name of its own.
    [...text.matchAll(/(?<![\w$])[\w$]+(?=\()/g)].some(([name]) =>
      findMember(component, name)?.some(({ api }) => api?.takes),
    )
  );
}
