import { isReminder } from '../../code/reminders';
import { replacement, Step } from '../context';
import { Site } from '../expressions/members';
import { isVerbatim } from './spacing';

const COMMENT_LINE = /^[ \t]*(<!--(?:(?!-->).)*-->)[ \t]*\r?\n$/;

/** Deletes a "TODO: remove the flag" that has the line above a part to itself. */
export function droppingReminder(site: Site): Step | undefined {
  const { text } = site.tree;
  const end = text.lastIndexOf('\n', site.part.start) + 1;
  const start = text.lastIndexOf('\n', end - 2) + 1;
  const comment = COMMENT_LINE.exec(text.slice(start, end))?.[1];
  const beginsLine = !text.slice(end, site.part.start).trim();
  if (!comment || !isReminder(comment) || !beginsLine || isVerbatim(site, site.part))
    return undefined;
  return { edits: [replacement({ start, end })], relies: site.part };
}
