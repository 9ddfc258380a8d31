import { Case, removalCases } from './remove';

const HEAD = `import { FeatureFlagService } from 'ngx-flagline';
declare const flags: FeatureFlagService;
export const other = flags.isFeatureEnabled('other');
`;

/** A file with this code, in which `BETA` reads the flag. The code starts on line 4. */
export function file(code: string) {
  const lines = code.replace(/^\n/, '').trimEnd().split('\n');
  const indent = /^ */.exec(lines[0])![0];
  const text = lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  return `${HEAD}${text.join('\n')}\n`.replaceAll('BETA', "flags.isFeatureEnabled('beta')");
}

/** Declares tests that remove `beta` each way from each piece of code. */
export function eachWay(
  shapes: Record<string, readonly [before: string, on: string, off: string]>,
  more: Partial<Record<'on' | 'off', Record<string, Case>>> = {},
) {
  for (const as of ['on', 'off'] as const) {
    const cases = Object.entries(shapes).map(([name, [before, on, off]]) => [
      name,
      { before: file(before), after: file(as === 'on' ? on : off) },
    ]);
    removalCases('beta', as, { ...Object.fromEntries(cases), ...more[as] });
  }
}
