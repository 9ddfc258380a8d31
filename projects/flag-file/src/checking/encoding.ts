import { FlagFile } from '../opening/flag-file';
import { FileProblem } from './file-problem';

/**
 * A run of letters outside ASCII is rare in the languages of Windows-1252. It shows another code
 * page, or UTF-8 with a damaged byte.
 */
export function encodingProblems({ text, isWindows1252 }: FlagFile): FileProblem[] {
  const index = isWindows1252 ? text.search(/[^\s -~]{4}|Ã[¡-¿]/) : -1;
  if (index < 0) return [];
  const lines = text.slice(0, index).split('\n');
  const message =
    'this text looks garbled, since the file is not UTF-8 and was read as Windows-1252. Save it as UTF-8.';
  return [{ line: lines.length, column: lines.at(-1)!.length + 1, severity: 'warning', message }];
}
