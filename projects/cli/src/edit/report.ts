import { count, printable, printJson } from '../output/terminal';
import { EditOptions, Outcome } from './request';

/** Says what changed and for whom. */
export function printOutcome(
  key: string,
  { isEdited, changes, moreChanges, warnings, notes }: Outcome,
  { json, dryRun }: EditOptions,
): void {
  const status = dryRun ? 'dry-run' : isEdited ? 'saved' : 'unchanged';
  if (json) return printJson({ key, status, changes, moreChanges, warnings, notes });
  const lines = [
    ...changes.map(({ summary }) => summary),
    ...(moreChanges ? [`And ${count(moreChanges, 'more change')}.`] : []),
    ...notes,
    {
      'dry-run': 'This was a dry run, so nothing was saved.',
      saved: 'Saved.',
      unchanged: 'There was nothing to save.',
    }[status],
  ];
  for (const { severity, message } of warnings) console.error(printable(`${severity}: ${message}`));
  for (const line of lines) console.log(printable(line));
}
