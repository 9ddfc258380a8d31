import { isObject } from 'ngx-flagline/internal/core';
import { expand, isSwitchedOn } from 'ngx-flagline/internal/flag-file';

/** A switch that was aimed at no environment does not reach those that have their own. */
export function unreachedNotes(key: string, definition: unknown, enabled: boolean): string[] {
  const { environments } = expand(definition);
  const [state, command] = enabled ? ['off', 'enable'] : ['on', 'disable'];
  return Object.keys(isObject(environments) ? environments : {})
    .filter((name) => isSwitchedOn(definition, name) !== enabled)
    .map(
      (name) =>
        `In ${name}, ${key} stays switched ${state}. To ${command} it there, add --env ${name}.`,
    );
}

/** For a switch that changes nothing for anyone. */
export function standingNote(key: string, environment: string, summary: string): string {
  return `In ${environment}, ${key} is as it was: ${summary.charAt(0).toLowerCase()}${summary.slice(1)}.`;
}
