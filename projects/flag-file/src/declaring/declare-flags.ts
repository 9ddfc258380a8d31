import { CompiledFlags, Flag, FlagSet } from 'ngx-flagline/internal/core';
import { generatedHeader } from './generated-file';
import { commentLines, docComment, propertyName } from './source-text';
import { valueType } from './value-type';

/** The `FeatureFlagTypes` declaration for one file's flags, as read in each of its environments. */
export function declareFlags(environments: readonly FlagSet[]): string {
  const members = definitionsByKey(environments).flatMap(([key, definitions]) => [
    ...documentation(definitions),
    `${propertyName(key)}: ${valueType(definitions)};`,
  ]);
  return [
    generatedHeader('types'),
    "import 'ngx-flagline';",
    '',
    "declare module 'ngx-flagline' {",
    '  interface FeatureFlagTypes {',
    ...members.map((line) => `    ${line}`),
    '  }',
    '}',
    '',
  ].join('\n');
}

/** The declaration of the `BUILD_FLAGS` global. A flag that an environment lacks is optional. */
export function declareBuildFlags(environments: readonly FlagSet[]): string {
  const members = definitionsByKey(environments).flatMap(([key, all]) => {
    const definitions = all.filter(({ info }) => !info?.serverOnly);
    if (!definitions.length) return [];
    const optional = definitions.length < environments.length ? '?' : '';
    return [
      ...documentation(definitions),
      `readonly ${propertyName(key)}${optional}: ${valueType(definitions)};`,
    ];
  });
  return [
    generatedHeader('define'),
    'declare const BUILD_FLAGS: {',
    ...members.map((line) => `  ${line}`),
    '};',
    '',
  ].join('\n');
}

/** Sorted, so that moving a flag in its file changes nothing. */
function definitionsByKey(environments: readonly FlagSet[]): [string, Flag[]][] {
  const byKey = new Map<string, Flag[]>();
  for (const flags of environments) {
    for (const [key, flag] of (flags as CompiledFlags).entries) {
      byKey.set(key, [...(byKey.get(key) ?? []), flag]);
    }
  }
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1));
}

function documentation(definitions: readonly Flag[]): string[] {
  const description = definitions.map(({ info }) => info?.description).find(Boolean);
  const deprecated = definitions.map(({ info }) => info?.deprecated).find(Boolean);
  const note = typeof deprecated === 'string' ? commentLines(deprecated) : [];
  return docComment([
    ...commentLines(description ?? ''),
    ...(deprecated ? [['@deprecated', ...note].join(' ')] : []),
  ]);
}
