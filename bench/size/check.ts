import { buildApp, gzippedBytes } from './build-app';

/** Gzipped bytes that provider, HTTP source, directive and guard may add to a routed app. */
const BUDGET = 17_000;

/** Text that only each optional part's code holds. */
const MARKS: Readonly<Record<string, string>> = {
  withCache: 'flagline:cache',
  withOverrides: 'flagline:overrides',
  withVisitorId: 'flagline_visitor',
  withTracking: '"exposure"',
  withRouteEviction: 'replaceUrl:!0,onSameUrlNavigation:"reload"',
  httpSink: '"pagehide"',
  ofrepSource: 'refetchEvaluation',
  checklist: 'a checklist must be',
  envVars: 'NEXT_PUBLIC_',
  expressions: ',"expressions")',
  featureMap: 'percentageRollout',
  manifest: 'a manifest needs',
  'SHA-256': '1116352408',
  microsoft: 'DefaultRolloutPercentage',
  unleash: 'flexibleRollout',
  RE2: 'RE2JS',
};

const partsIn = (code: string): string[] =>
  Object.keys(MARKS).filter((part) => code.includes(MARKS[part]));

const baseline = await buildApp('apps/baseline.ts');
const flagline = await buildApp('apps/flagline.ts');
const oneFormat = await buildApp('apps/one-format.ts');
const inEverything = partsIn(await buildApp('apps/everything.ts'));
const added = gzippedBytes(flagline) - gzippedBytes(baseline);

const problems = [
  ...partsIn(flagline + oneFormat).map((part) => `${part} is in a bundle that does not name it.`),
  ...Object.keys(MARKS)
    .filter((part) => !inEverything.includes(part))
    .map((part) => `The mark of ${part} is not in its own code any more. Update MARKS.`),
];
if (flagline.includes('Did you mean'))
  problems.push('Development-only advice is in a production bundle.');
if (added > BUDGET) problems.push(`The bundle is ${added - BUDGET} bytes over its budget.`);

console.log(`Flagline adds ${added} gzipped bytes, of a budget of ${BUDGET}.`);
problems.forEach((problem) => console.error(problem));
process.exitCode = problems.length ? 1 : 0;
