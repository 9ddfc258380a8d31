import { FlagContext } from './flag-context';
import { attributeAt } from './look-up';
import { isView, namesIn, Normal, read, viewOfContext, viewOfData } from './view';

/** A deep copy that JSON holds exactly, with sorted keys. It throws if the data is too large. */
export function normalData(value: unknown): unknown {
  return copy(viewOfData(value));
}

/** The context as every rule sees it. It also throws if a getter for who is asking does. */
export function normalContext(context: FlagContext): FlagContext {
  return copy(viewOfContext(context)) as FlagContext;
}

/** One part of `normalContext(context)`. */
export function normalAt(context: FlagContext, path: readonly string[]): unknown {
  return copy(attributeAt(context, path));
}

function copy(value: Normal): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (!isView(value)) return value;
  const entries = namesIn(value).map((name) => [name, copy(read(value, name))]);
  // Unlike an assignment, this keeps `__proto__` as data.
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}
