import { PROBABLE_MISTAKE } from '../problems/codes';
import { FlagError, Path, quote } from '../problems/flag-error';
import { nearest } from '../problems/nearest';
import { Reading } from './reading';
import { Fields, findName } from './shapes';

/** Points out a valid definition that probably reaches more people than was meant. */
export function warnOfOpenFlag(
  reading: Reading,
  key: string,
  path: Path,
  definition: Fields,
): void {
  const warn = (field: string, cause: string): void =>
    reading.report('warning', [...path, field], new FlagError(PROBABLE_MISTAKE, cause), key);
  const { variants, rules, environments } = definition as Record<string, Fields | undefined>;
  if (variants && !rules?.['length'] && definition['default'] === undefined)
    warn('variants', 'with no "default" and no rules, this serves true and none of its variants');

  if (!environments || reading.environment.toLowerCase() !== 'production') return;
  const others = Object.keys(environments).filter((name) => !/production/i.test(name));
  const slip = !findName(environments, 'production') && nearest('production', others, 2);
  if (slip) warn('environments', `the block ${quote(slip)} does not apply to production`);
}
