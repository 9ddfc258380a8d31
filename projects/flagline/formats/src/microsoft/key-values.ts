import {
  AZURE_PREFIX,
  Fields,
  FlagError,
  isObject,
  namesFor,
  parseJson,
  Path,
  quote,
  Reading,
  UNLISTED_ENVIRONMENT,
} from 'ngx-flagline/internal/core';
import { Definition } from './written-flag';

interface Row {
  readonly item: Fields;
  readonly path: Path;
  /** Empty for none. */
  readonly label: string;
}

/**
 * The flags among Azure App Configuration's key-values. A label is an environment: the row that has
 * the current one wins, then the row with none.
 */
export function readKeyValues(reading: Reading, list: unknown[], listPath: Path): Definition[] {
  const rowsByKey = new Map<string, Row[]>();
  list.forEach((item, index) => {
    if (!isObject(item) || typeof item['key'] !== 'string') return;
    if (!item['key'].startsWith(AZURE_PREFIX)) return;
    const key = item['key'].slice(AZURE_PREFIX.length);
    const label = typeof item['label'] === 'string' ? item['label'].replace('\0', '') : '';
    if (label) reading.environments.add(label);
    if (!rowsByKey.has(key)) rowsByKey.set(key, []);
    rowsByKey.get(key)!.push({ item, path: [...listPath, index], label });
  });

  const [label] = namesFor(reading.environment, [...reading.environments]);
  const definitions = [...rowsByKey].flatMap(([key, rows]) => {
    const own = rows.filter((each) => each.label === label);
    const row = (own.length ? own : rows.filter((each) => !each.label)).at(-1);
    if (!row) return [];
    const value = reading.attempt('error', row.path, () => definitionIn(row.item), key);
    return value === undefined ? [] : [{ key, path: row.path, value }];
  });
  if (label === undefined && reading.environments.size) {
    const { environment, environments } = reading;
    const cause = `no flag has the label ${quote(environment)}, so only those with no label are read`;
    const warning = new FlagError(UNLISTED_ENVIRONMENT, cause, environment, environments);
    reading.report('warning', listPath, warning);
  }
  return definitions;
}

/** `az appconfig feature list` gives a `state` where the others have the definition as text. */
function definitionIn({ value, state, conditions, description }: Fields): unknown {
  if (typeof value === 'string') return parseJson(value);
  return value ?? { enabled: state === 'on' || state === 'conditional', conditions, description };
}
