import { createTwoFilesPatch } from 'diff';
import { coloursFor, count, printable, printJson } from '../../output/terminal';
import { shownPath } from '../../scan/positions';
import { Leftover } from '../leftovers';
import { Rewritten } from './write-all';

export function printOutcome(
  key: string,
  rewritten: readonly Rewritten[],
  left: readonly Leftover[],
  { json, dryRun }: { readonly json?: boolean; readonly dryRun?: boolean },
): void {
  const changed = rewritten.map(({ path }) => shownPath(path)).sort();
  // A file that nothing uses any more is listed, and never deleted.
  if (json) return printJson({ changed, deleted: [], left });
  if (dryRun) process.stdout.write(rewritten.map(patchOf).join(''));

  // The diff alone is on standard output, so that `git apply` takes it.
  const say = dryRun ? console.error : console.log;
  if (!dryRun) changed.forEach((file) => say(printable(`changed  ${file}`)));
  left.forEach(({ file, line, reason }) => say(printable(`${file}:${line}  ${reason}`)));
  const done = `${dryRun ? 'Would change' : 'Changed'} ${count(changed.length, 'file')}`;
  const next = left.length
    ? `, and ${dryRun ? 'leave' : 'left'} ${count(left.length, 'place')} for you.`
    : `. Once that is deployed, delete ${key} with "flagline archive".`;
  say(printable(done + next));
}

function patchOf({ path, before, after }: Rewritten): string {
  const name = shownPath(path);
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, {
    context: 3,
  }).replace(/^=+\n/, '');
  if (!process.stdout.isTTY) return patch;
  const { red, green } = coloursFor(process.stdout);
  return patch.replace(/.+/g, (line) => {
    const shown = printable(line.replaceAll('\t', '  '));
    return line[0] === '+' ? green(shown) : line[0] === '-' ? red(shown) : shown;
  });
}
