import { isInRollout, userId, visitorId } from '../audience';
import { Setting } from '../setting';
import { Filter } from './filter';

/**
 * .NET draws a new random number at each call, which would make a page flicker. This gives the
 * same share of people a steady result.
 */
export function percentageFilter(parameters: Setting, key: string, position: number): Filter {
  const percentage = parameters.get('Value').number() ?? 0;
  // The position keeps two such filters on one flag independent, as two draws are.
  const hint = `percentage\n${position}\n${key}`;
  return {
    test: (context) => {
      const id = userId(context) ?? visitorId(context);
      return id ? isInRollout(id, hint, percentage) : percentage >= 100;
    },
  };
}
