import { Assessment } from './assess';
import { EditRefusal } from './edit-refusal';

/**
 * Refuses a switch that was meant for one environment and would change another. A rollback in the
 * `main` one goes through even if it takes the flag out of its group's value everywhere.
 */
export function confineSwitch(
  effects: Assessment['effects'],
  environment: string,
  main: string,
): void {
  const target = environment.toLowerCase();
  const isMainRollback = target === main.toLowerCase() && !effects.get(target)?.has('settings');
  const elsewhere = [...effects].flatMap(([name, each]) => (name === target ? [] : [...each]));
  if (elsewhere.every((effect) => effect === 'group' && isMainRollback)) return;
  throw new EditRefusal(
    'conflicts',
    elsewhere.every((effect) => effect === 'group')
      ? "Nothing was changed, because the flag would leave its group's value in every environment. Switch it for all of them, or move it out of the group in the file, under its whole key."
      : 'Nothing was changed, because this would mend an error in the flag, and so change other environments. Switch it for all of them, or mend it first.',
  );
}
