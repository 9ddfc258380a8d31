import { WRONG_VALUE } from 'ngx-flagline/internal/core';
import { Setting } from '../setting';
import { readDate } from './dates';
import { Filter, NEVER } from './filter';
import { recurringWindow } from './recurrence';

/** `Start` is inclusive and `End` exclusive. */
export function timeWindowFilter(parameters: Setting): Filter {
  const start = readDate(parameters.get('Start')) ?? -Infinity;
  const end = readDate(parameters.get('End')) ?? Infinity;
  if (parameters.get('Recurrence').names().length) return recurringWindow(parameters, start, end);
  if (start === -Infinity && end === Infinity) {
    parameters.warn(WRONG_VALUE, 'a time window with neither "Start" nor "End" never matches');
    return NEVER;
  }
  return {
    test: (_, now) => start <= now && now < end,
    schedule: (now) => (now < start ? start : now < end ? end : Infinity),
  };
}
