import type ts from 'typescript';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { deletion } from '../text/layout';

const REMINDER =
  /^\/\/\s*(TODO|FIXME)\b.*\b(remove|delete|drop)\s+(th(e|is)\s+)?(feature\s+)?(flag|toggle)\b(?!.*\band\b)/i;

/** Deletes a one-line "TODO: remove the flag" above a statement whose flag is gone. */
export function droppingReminder({ ts }: Project, statement: ts.Statement): Edit[] {
  const { text } = statement.getSourceFile();
  const last = ts.getLeadingCommentRanges(text, statement.pos)?.at(-1);
  const isReminder = last && REMINDER.test(text.slice(last.pos, last.end));
  return isReminder ? [deletion(text, { start: last.pos, end: last.end })] : [];
}
