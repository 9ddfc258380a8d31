import { Evaluation } from 'ngx-flagline/internal/core';
import { FlagFile } from 'ngx-flagline/internal/flag-file';
import { existsSync } from 'node:fs';

/** The command, for a POSIX shell, that rewrites an app as if the flag always gave `result`. */
export function removalCommand(
  key: string,
  result: Evaluation,
  { format, section }: FlagFile,
  storeName: string,
): string {
  const options = [
    // Only a file store is named by its path.
    ...['--flags', existsSync(storeName) ? storeName : 'flags.json'],
    ...(format === 'native' ? [] : ['--format', format]),
    ...(section.length ? ['--section', section.join('.')] : []),
    ...['--as', nameOf(result)],
  ];
  const words = key.startsWith('-') ? [...options, '--', key] : [key, ...options];
  return `npx flagline remove ${words.map(shellWord).join(' ')}`;
}

function nameOf({ variant, value, enabled }: Evaluation): string {
  if (variant !== undefined) return variant;
  if (typeof value === 'string' || typeof value === 'number') return `${value}`;
  return enabled ? 'on' : 'off';
}

function shellWord(text: string): string {
  return /^[\w./:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
