import { Change } from 'ngx-flagline/internal/flag-file';
import { randomUUID } from 'node:crypto';
import { FlagChange } from '../stores/store';

const MOST_IN_TEXT = 10;
const MOST_LISTED = 100;

/** The body that tells of one write. */
export function writeNotice(entries: readonly FlagChange[], changes: readonly Change[]): string {
  const [{ who, when, key, reason }] = entries;
  return JSON.stringify({
    version: 1,
    id: randomUUID(),
    who,
    when,
    key,
    reason,
    changes: changes.slice(0, MOST_LISTED),
    text: forSlack(inWords(entries, changes).join('\n')),
    mrkdwn: false,
  });
}

/** Who did what and why, a sentence at a time. */
export function inWords(entries: readonly FlagChange[], changes: readonly Change[]): string[] {
  const [{ who, key, before, after, reason }] = entries;
  const verb = before === undefined ? 'created' : after === undefined ? 'deleted' : 'changed';
  const subject = key === '$segments' ? 'changed the segments' : `${verb} ${key}`;
  const summaries = changes.slice(0, MOST_IN_TEXT).map(({ summary }) => summary);
  const more = changes.length - summaries.length;
  return [
    `${who} ${entries.length > 1 ? `changed ${entries.length} flags` : subject}.`,
    ...(summaries.length ? summaries : ['Nobody gets another result.']),
    ...(more ? [`And ${more} more.`] : []),
    ...(reason ? [`Reason: ${reason}`] : []),
  ];
}

/** Slack reads these three as markup, such as a mention of the whole channel. */
function forSlack(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
