import { Fields } from 'ngx-flagline/internal/core';
import { Change, EXPERIMENTS } from 'ngx-flagline/internal/flag-file';
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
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
  const [{ who, reason }] = entries;
  const summaries = changes.slice(0, MOST_IN_TEXT).map(({ summary }) => summary);
  const more = changes.length - summaries.length;
  return [
    `${who} ${deeds(entries).join(', and ')}.`,
    ...(summaries.length ? summaries : ['Nobody gets another result.']),
    ...(more ? [`And ${more} more.`] : []),
    ...(reason ? [`Reason: ${reason}`] : []),
  ];
}

function deeds(entries: readonly FlagChange[]): string[] {
  const others = entries.filter(({ key }) => key !== EXPERIMENTS);
  return [
    ...(others.length > 1 ? [`changed ${others.length} flags`] : others.map(flagDeed)),
    ...entries.filter(({ key }) => key === EXPERIMENTS).map(experimentDeed),
  ];
}

function flagDeed({ key, before, after }: FlagChange): string {
  return key === '$segments' ? 'changed the segments' : `${verbFor(before, after)} ${key}`;
}

function experimentDeed({ before, after }: FlagChange): string {
  const [was, is] = [before, after].map((map) => new Map(Object.entries((map ?? {}) as Fields)));
  const [key, ...more] = [...new Set([...was.keys(), ...is.keys()])].filter(
    (each) => !isDeepStrictEqual(was.get(each), is.get(each)),
  );
  return key === undefined || more.length
    ? 'changed the experiments'
    : `${verbFor(was.get(key), is.get(key))} the experiment ${key}`;
}

function verbFor(before: unknown, after: unknown): string {
  return before === undefined ? 'created' : after === undefined ? 'deleted' : 'changed';
}

/** Slack reads these three as markup, such as a mention of the whole channel. */
function forSlack(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
