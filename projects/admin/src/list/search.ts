import { ListedFlag } from '../api/replies';

/** How many rows are drawn at a time, however many flags there are. */
export const PAGE_SIZE = 100;

/** The flags that have every word of `query` in their key, description, owner or kind. */
export function search(flags: readonly ListedFlag[], query: string): ListedFlag[] {
  const words = query.toLowerCase().split(/\s+/);
  return flags.filter(({ key, description, owner, kind }) => {
    const text = [key, description, owner, kind].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
