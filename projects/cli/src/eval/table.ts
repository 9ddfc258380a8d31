import { Evaluation } from 'ngx-flagline/core';
import { coloursFor, printable } from '../output/terminal';

const WIDEST_COLUMN = 48;

export function printTable(results: readonly [string, Evaluation][]): void {
  const { bold, green } = coloursFor(process.stdout);
  const rows = [
    ['KEY', 'STATE', 'VALUE', 'VARIANT', 'REASON'],
    ...results.map(([key, result]) =>
      [
        key,
        result.enabled ? 'on' : 'off',
        JSON.stringify(result.value) ?? '',
        result.variant ?? '',
        reasonOf(result),
      ].map(printable),
    ),
  ];
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, Math.min(row[column].length, WIDEST_COLUMN)), 0),
  );
  const lines = rows.map((row, index) => {
    const line = row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd();
    return !index ? bold(line) : row[1] === 'on' ? green(line) : line;
  });
  console.log(lines.join('\n'));
}

function reasonOf({ reason, rule, unmet }: Evaluation): string {
  return reason + (unmet ? ` (requires ${unmet})` : rule === undefined ? '' : ` (rules[${rule}])`);
}
