import { isUtf8 } from 'node:buffer';
import { Finding } from './output/findings';

/**
 * Bytes that are neither UTF-8 nor UTF-16 are read as Windows-1252. A run of letters outside ASCII
 * is rare in its languages, and shows another code page, or UTF-8 with a damaged byte.
 */
export function encodingFindings(file: string, bytes: Uint8Array, text: string): Finding[] {
  const isSingleByte = !isUtf8(bytes) && text.length === bytes.length;
  const index = isSingleByte ? text.search(/[^\s -~]{4}|Ã[¡-¿]/) : -1;
  if (index < 0) return [];
  const lines = text.slice(0, index).split('\n');
  const message =
    'this text looks garbled, since the file is not UTF-8 and was read as Windows-1252. Save it as UTF-8.';
  return [
    { file, line: lines.length, column: lines.at(-1)!.length + 1, severity: 'warning', message },
  ];
}
