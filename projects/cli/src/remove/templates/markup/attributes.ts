import { Edit } from '../../text/edits';
import { joinDeletions } from '../../text/layout';
import { Context, replacement } from '../context';
import { Attribute, Part } from '../tree/part';

/** Deletes attributes, each with the blanks before it. */
export function attributeDeletions(
  { tree: { text } }: Context,
  part: Part,
  gone: readonly Attribute[],
): Edit[] {
  const afterTag = part.start + 1 + part.tag!.length;
  if (gone.length === part.attributes.length) {
    const isSelfClosing = text[part.content.start - 2] === '/';
    const end = part.content.start - (isSelfClosing ? 2 : 1);
    return [replacement({ start: afterTag, end }, isSelfClosing ? ' ' : '')];
  }
  return joinDeletions(
    gone.map((attribute) => {
      const index = part.attributes.indexOf(attribute);
      const [previous, next] = [part.attributes[index - 1], part.attributes[index + 1]];
      // The next attribute takes its place, and so keeps the line that it began.
      if (next && gone.length === 1) return replacement({ ...attribute, end: next.start });
      return replacement({ ...attribute, start: previous?.end ?? afterTag });
    }),
  );
}
