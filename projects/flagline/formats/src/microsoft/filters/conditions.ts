import { allOf, quote, Schedule, Test, UNSUPPORTED_RULE } from 'ngx-flagline/internal/core';
import { Setting } from '../setting';
import { ALWAYS, Filter, NEVER } from './filter';
import { listFilter } from './list';
import { percentageFilter } from './percentage';
import { targetingFilter } from './targeting';
import { timeWindowFilter } from './time-window';

const KNOWN = ['Microsoft.Targeting', 'Microsoft.TimeWindow', 'Microsoft.Percentage', 'AlwaysOn'];

export interface Conditions {
  /** The flag is on when one of these holds. */
  readonly alternatives: readonly Test[];
  readonly schedules: readonly Schedule[];
}

/** Undefined when there are no filters, which means on in one schema and off in the other. */
export function readConditions(
  list: Setting,
  requirement: Setting,
  key: string,
): Conditions | undefined {
  const items = list.items();
  const type = requirement.oneOf(['Any', 'All']);
  if (!items.length) return undefined;
  const filters = items.map((item, position) => readFilter(item, key, position));
  const tests = filters.map(({ test }) => test);
  const needsAll = type ? type === 'All' : items.some(hasInlineParameters);
  return {
    alternatives: needsAll ? [allOf(tests)] : tests,
    schedules: filters.flatMap(({ schedule }) => schedule ?? []),
  };
}

function readFilter(item: Setting, key: string, position: number): Filter {
  const name = item.get('Name').text() ?? '';
  const parameters = hasInlineParameters(item) ? item : item.get('Parameters');
  switch (name.toLowerCase()) {
    case 'alwayson':
    case 'on':
      return ALWAYS;
    case 'microsoft.targeting':
    case 'targeting':
      return targetingFilter(parameters, key);
    case 'microsoft.timewindow':
    case 'timewindow':
      return timeWindowFilter(parameters);
    case 'microsoft.percentage':
    case 'percentage':
      return percentageFilter(parameters, key, position);
    case 'list':
      return listFilter(parameters);
    default:
      item.warn(UNSUPPORTED_RULE, `unknown filter ${quote(name)} never matches`, name, KNOWN);
      return NEVER;
  }
}

/** Only real parameters count: a note beside a filter's name must not turn Any into All. */
function hasInlineParameters(item: Setting): boolean {
  const isParameter = (name: string): boolean => /^(start|end|items|audience|value)$/i.test(name);
  return !item.get('Parameters').exists && item.names().some(isParameter);
}
