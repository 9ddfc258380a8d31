import { OTHER_ENVIRONMENTS } from 'ngx-flagline/internal/flag-file';
import { count, printable } from '../output/terminal';
import { Comparison, CountedChange } from './count-users';
import { markdownLine, markdownText } from './markdown-text';

/** GitHub refuses a comment of over 65,536 characters. */
const LONGEST_MARKDOWN = 60_000;

export function asText(comparison: Comparison): string {
  const lines = comparison.changes.flatMap((change) => [
    printable(change.summary),
    ...tallyWords(change, comparison).map((words) => `  ${words}`),
  ]);
  return [...lines, closingWords(comparison)].join('\n');
}

export function asMarkdown(comparison: Comparison): string {
  const { changes } = comparison;
  let markdown = `### Flag changes\n\n${closingWords(comparison)}\n`;
  for (const [index, change] of changes.entries()) {
    const { environment } = change;
    const name = environment === OTHER_ENVIRONMENTS ? 'Other environments' : environment;
    const isFirst = environment !== changes[index - 1]?.environment;
    const tally = tallyWords(change, comparison).map((words) => ` **${words}**`);
    const heading = isFirst ? `\n#### ${markdownText(name)}\n\n` : '';
    const item = `${heading}- ${markdownLine(withoutEnvironment(change))}${tally}\n`;
    if (markdown.length + item.length > LONGEST_MARKDOWN)
      return `${markdown}\n**Too long to show: ${count(changes.length - index, 'more change')}.** Run \`flagline diff\` for all.`;
    markdown += item;
  }
  return markdown.trimEnd();
}

/** A summary starts with "In production, ", which the heading above it has said already. */
function withoutEnvironment({ environment, summary }: CountedChange): string {
  const start = environment === OTHER_ENVIRONMENTS ? /^In [^,]+, / : `In ${environment}, `;
  return summary.replace(start, '');
}

function tallyWords({ gained, lost, changed }: CountedChange, { users }: Comparison): string[] {
  if (users === undefined) return [];
  const others = changed ? `, ${changed} with another value` : '';
  return [`Of ${count(users, 'user')}: ${gained} gained, ${lost} lost${others}.`];
}

function closingWords({ changes, skipped }: Comparison): string {
  const flags = new Set(changes.map(({ key }) => key)).size;
  const total = flags
    ? `${count(changes.length, 'change')} to ${count(flags, 'flag')}.`
    : 'No flag changes for anyone.';
  return skipped ? `${total} The counts leave out ${count(skipped, 'bad line')}.` : total;
}
