import { Fields, isObject } from 'ngx-flagline/internal/core';
import { rulesOf, variantNames } from '../definition/definition';
import { fieldsOf, unlessEmpty, withField } from '../definition/json';

// Each edit takes the settings of an environment, and gives those that change.

/** A flag's first variant takes over its default, since the default must then name one. */
export function addVariant(settings: Fields): Fields {
  const names = variantNames(settings);
  const name = unusedName(names);
  if (names.length) return { variants: { ...fieldsOf(settings['variants']), [name]: '' } };
  const { default: value = false } = settings;
  return { variants: { [name]: typeof value === 'boolean' ? '' : value }, default: name };
}

/** A rule that shares everyone evenly between the variants, of which it makes two if need be. */
export function addTest(settings: Fields): Fields {
  let changes: Fields = {};
  const names = (): string[] => variantNames({ ...settings, ...changes });
  while (names().length < 2) changes = { ...changes, ...addVariant({ ...settings, ...changes }) };
  return { ...changes, rules: [...rulesOf(settings), { split: evenSplit(names()) }] };
}

/** A split keeps its order, so nobody moves. */
export function renameVariant(settings: Fields, from: string, to: string): Fields {
  const rename = (name: unknown): unknown => (name === from ? to : name);
  const renameKeys = (map: unknown): unknown =>
    isObject(map)
      ? Object.fromEntries(Object.entries(map).map(([name, each]) => [rename(name), each]))
      : map;
  return {
    variants: renameKeys(settings['variants']),
    default: rename(settings['default']),
    rules: mapRules(settings, (rule) =>
      withField(
        withField(rule, 'variant', rename(rule['variant'])),
        'split',
        renameKeys(rule['split']),
      ),
    ),
  };
}

/** A rule that served it is left as a mistake to mend, since only a person knows what it should serve. */
export function removeVariant(settings: Fields, name: string): Fields {
  const all = fieldsOf(settings['variants']);
  const variants = unlessEmpty(withField(all, name, undefined));
  const successor = variants ? Object.keys(variants)[0] : all[name] || false;
  return {
    variants,
    default: settings['default'] === name ? successor : settings['default'],
    rules: mapRules(settings, (rule) =>
      isObject(rule['split'])
        ? { ...rule, split: withField(rule['split'], name, undefined) }
        : rule,
    ),
  };
}

/** The first share takes what rounding leaves over. */
export function evenSplit(names: readonly string[]): Fields {
  const share = roundShare(100 / names.length);
  const first = roundShare(100 - share * (names.length - 1));
  return Object.fromEntries(names.map((name, index) => [name, index ? share : first]));
}

/** A bucket is a hundredth of a percent. */
export function roundShare(percent: number): number {
  return Math.round(percent * 100) / 100;
}

function mapRules(settings: Fields, change: (rule: Fields) => Fields): unknown[] {
  return rulesOf(settings).map((rule) => (isObject(rule) ? change(rule) : rule));
}

function unusedName(names: readonly string[]): string {
  for (let index = 0; ; index++) {
    const name = index < 26 ? String.fromCharCode(65 + index) : `V${index + 1}`;
    if (!names.includes(name)) return name;
  }
}
