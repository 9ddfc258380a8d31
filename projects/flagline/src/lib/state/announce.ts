import { warn } from '../messages';
import { FlagState, isAnswered } from './flag-state';
import { FlagHooks } from './hooks';

/** Tells the console of each new failure, and the features of each new answer. */
export function announce(before: FlagState, after: FlagState, hooks: readonly FlagHooks[]): void {
  if (after.error && after.error !== before.error) warn(after.error.message);
  after.sources.forEach((source, index) => {
    const { name, answer, error, isShared } = source;
    const earlier = before.sources[index];
    if (error && error.message !== earlier.error?.message) {
      const text = `${error.message}`;
      // Flagline's own errors name the source, and an app's do not.
      warn(text.includes(name) ? text : `${name}: ${text}`);
    }
    const isNews = answer !== earlier.answer || (isShared && after.asker !== before.asker);
    if (isNews && !error && isAnswered(source))
      for (const each of hooks) each.onAnswer?.(index, after.asker, answer!.flags);
  });
}
