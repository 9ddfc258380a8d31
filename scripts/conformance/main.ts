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

const folder = process.argv[2];
if (!folder) {
  console.error('Name the folder that holds the cases: npm run conformance -- DIR');
  process.exit(2);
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
