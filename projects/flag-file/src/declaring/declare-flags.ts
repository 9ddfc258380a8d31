import { CompiledFlags, Flag, FlagSet } from 'ngx-flagline/internal/core';
import { generatedHeader } from './generated-file';
import { commentLines, docComment, propertyName, stringLiteral } from './source-text';
import { valueType } from './value-type';

/**
 * The `FeatureFlagTypes` declaration for flags as read in each environment. Format 2 adds
 * `FeatureFlagVariants`, and is used only if a flag has variants, so that other files stay as they are.
 */
export function declareFlags(environments: readonly FlagSet[], latestFormat: 1 | 2 = 2): string {
  const flags = definitionsByKey(environments);
  const values = flags.flatMap(([key, definitions]) => [
    ...documentation(definitions),
    `${propertyName(key)}: ${valueType(definitions)};`,
  ]);
  const variants = latestFormat === 1 ? [] : flags.flatMap(variantsMember);
  return [
    generatedHeader('types', variants.length ? 2 : 1),
    "import 'ngx-flagline';",
    '',
    "declare module 'ngx-flagline' {",
    ...interfaceLines('FeatureFlagTypes', values),
    ...(variants.length ? ['', ...interfaceLines('FeatureFlagVariants', variants)] : []),
    '}',
    '',
  ].join('\n');
}

function variantsMember([key, definitions]: [string, Flag[]]): string[] {
  const names = new Set(definitions.flatMap(({ info }) => [...(info?.variants?.keys() ?? [])]));
  const type = [...names].sort().map(stringLiteral).join(' | ');
  return type ? [`${propertyName(key)}: ${type};`] : [];
}

function interfaceLines(name: string, members: readonly string[]): string[] {
  return [`  interface ${name} {`, ...members.map((line) => `    ${line}`), '  }'];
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
