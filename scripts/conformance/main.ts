import { existsSync } from 'node:fs';
import { fileCases } from './files';
import { microsoftCases } from './microsoft';
import { ofrepCases } from './ofrep';
import { statisticsCases } from './statistics';
import { runSuite, Suite } from './suite';
import { unleashCases } from './unleash';

const SUITES: Record<string, Suite> = {
  files: fileCases,
  microsoft: microsoftCases,
  ofrep: ofrepCases,
  statistics: statisticsCases,
  unleash: unleashCases,
};

/** The exit status that .ci/run reports as skipped. */
const SKIPPED = 77;

const folder = process.argv[2];
if (!folder) {
  console.error('Name the folder that holds the cases: npm run conformance -- DIR');
  process.exit(2);
}
if (!existsSync(folder)) {
  console.error(`There is no ${folder}, so these suites of cases were skipped:`);
  console.error(Object.keys(SUITES).join(', '));
  console.error('They are kept outside this repository. CONTRIBUTING.md says what each one is.');
  process.exit(SKIPPED);
}

let passed = 0;
let failed = 0;
for (const [name, suite] of Object.entries(SUITES)) {
  const tally = await runSuite(suite, folder);
  tally.failures.forEach((failure) => console.error(`FAILED ${name}: ${failure}`));
  console.log(`${name}: ${tally.passed} of ${tally.passed + tally.failures.length}`);
  passed += tally.passed;
  failed += tally.failures.length;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
