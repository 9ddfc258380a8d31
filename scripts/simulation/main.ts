import type { Verdict } from 'ngx-flagline/internal/flag-file';
import {
  converts,
  Scenario,
  shareOfRuns,
  spends,
} from '../../projects/server/src/experiments/statistics/spec-support/simulation';

const RUNS = 1000;
const SUBJECTS = 10_000;
const TREATED = [50, 10, 5, 1];

const ANY: Verdict[] = ['better', 'worse'];

printRow('No change in a rate of 5%', 'share', [converts(0.05), converts(0.05)], ANY);
printRow('No change in a rate of 0.5%', 'share', [converts(0.005), converts(0.005)], ANY);
printRow('No change in skewed order totals', 'sum', [spends(0.05), spends(0.05)], ANY);
printRow('Errors from 1% to 3%', 'share', [converts(0.01), converts(0.03)], ['worse']);
printRow('Errors from none to 3%', 'share', [converts(0), converts(0.03)], ['worse']);
printRow('Skewed order totals double', 'sum', [spends(0.05), spends(0.1)], ['worse']);

/** The share of runs that reach one of `verdicts`, for each split. */
function printRow(
  name: string,
  kind: Scenario['kind'],
  [control, treatment]: Scenario['control'][],
  verdicts: Verdict[],
): void {
  const cells = TREATED.map((treated) => {
    const scenario = { kind, control, treatment, treated, subjects: SUBJECTS };
    const share = shareOfRuns(scenario, verdicts, RUNS);
    return `${treated}/${100 - treated}: ${(share * 100).toFixed(1)}%`;
  });
  console.log(`${name.padEnd(34)}${cells.join('   ')}`);
}
