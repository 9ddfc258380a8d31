import { resolve } from 'node:path';
import { isWithin, pathFrom } from './folders';
import { textAt } from './settings';

const WILDCARDS: Readonly<Record<string, string>> = {
  '**/': '(?:.*/)?',
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
};

/** Whether an entry of a build's `assets`, a path or `{ input, glob }`, takes in `file`. */
export function isAsset(entry: unknown, file: string, locate: (path: string) => string): boolean {
  if (typeof entry === 'string') return isWithin(locate(entry), file);
  const input = textAt(entry, 'input');
  if (input === undefined) return false;
  const folder = locate(input);
  const glob = new RegExp(`^${globPattern(textAt(entry, 'glob') ?? '**')}$`);
  return isWithin(folder, file) && glob.test(pathFrom(folder, resolve(file)));
}

function globPattern(glob: string): string {
  return glob.replace(/\{([^{}]*)\}|\*\*\/?|\W/g, (sign, choices?: string) =>
    choices === undefined
      ? (WILDCARDS[sign] ?? `\\${sign}`)
      : `(?:${choices.split(',').map(globPattern).join('|')})`,
  );
}
