import { buildApp, gzippedBytes } from './build-app';

/** Gzipped bytes that provider, HTTP source, directive and guard may add to a routed app. */
const BUDGETS = { plain: 16_200, full: 21_900 };

/** Text that only the rules engine holds: a function of expressions, and a field of rules. */
const ENGINE_MARKS = ['semver', '"rollout"'];

/** Text that only each optional part's code holds. */
const MARKS: Readonly<Record<string, string>> = {
  withCache: 'flagline:cache',
  withOverrides: 'flagline:overrides',
  withVisitorId: 'flagline_visitor',
  withTracking: '"exposure"',
  httpSink: '"pagehide"',
  ofrepSource: 'refetchEvaluation',
  awsAppConfig: '_deprecation',
  byEnvironment: 'every environment or none',
  flagsmith: 'feature_state_value',
  launchDarkly: '$flagsState',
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

const codeOf = async (app: string): Promise<string> => (await buildApp(app)).code;
const partsIn = (code: string): string[] =>
  Object.keys(MARKS).filter((part) => code.includes(MARKS[part]));

const baseline = await codeOf('apps/baseline.ts');
const plain = await codeOf('apps/plain.ts');
const flagline = await codeOf('apps/flagline.ts');
const oneFormat = await codeOf('apps/one-format.ts');
const inEverything = partsIn(await codeOf('apps/everything.ts'));

const problems = [
  ...partsIn(plain + flagline + oneFormat).map(
    (part) => `${part} is in a bundle that does not name it.`,
  ),
  ...Object.keys(MARKS)
    .filter((part) => !inEverything.includes(part))
    .map((part) => `The mark of ${part} is not in its own code any more. Update MARKS.`),
];
for (const text of ['Did you mean', 'unknown field', 'experiment', 'evaluateAll']) {
  if (flagline.includes(text))
    problems.push(`"${text}" is for tools, but is in a production bundle.`);
}
for (const mark of ENGINE_MARKS) {
  if (plain.includes(mark)) problems.push(`"${mark}" of the rules engine is in the plain bundle.`);
  if (!flagline.includes(mark))
    problems.push(`"${mark}" has left the engine. Update ENGINE_MARKS.`);
}
for (const [app, code] of [
  ['plain', plain],
  ['full', flagline],
] as const) {
  const added = gzippedBytes(code) - gzippedBytes(baseline);
  console.log(`The ${app} set-up adds ${added} gzipped bytes, of a budget of ${BUDGETS[app]}.`);
  if (added > BUDGETS[app]) problems.push(`The ${app} set-up is over its budget.`);
}

problems.forEach((problem) => console.error(problem));
process.exitCode = problems.length ? 1 : 0;
