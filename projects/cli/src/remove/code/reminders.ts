import type ts from 'typescript';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { deletion } from '../text/layout';

const REMINDER =
  /^(\/\/|<!--)\s*(TODO|FIXME)\b.*\b(remove|delete|drop)\s+(th(e|is)\s+)?(feature\s+)?(flag|toggle)s?\b(?!.*\band\b)/i;

/** Whether a comment, in code or in a template, asks only for a flag to be removed. */
export function isReminder(comment: string): boolean {
  return REMINDER.test(comment);
}

/** Deletes a one-line "TODO: remove the flag" above a statement whose flag is gone. */
export function droppingReminder({ ts }: Project, statement: ts.Statement): Edit[] {
  const { text } = statement.getSourceFile();
  const last = ts.getLeadingCommentRanges(text, statement.pos)?.at(-1);
  if (!last || !isReminder(text.slice(last.pos, last.end))) return [];
  return [deletion(text, { start: last.pos, end: last.end })];
}
