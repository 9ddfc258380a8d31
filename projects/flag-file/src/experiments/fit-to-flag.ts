import {
  fail,
  failAt,
  Fields,
  isObject,
  mustBe,
  Path,
  quote,
  UNKNOWN_NAME,
} from 'ngx-flagline/internal/core';
import { expand, settingsIn } from '../definitions/settings';
import { layoutsOf } from '../editing/layout';
import { FlagFile } from '../opening/flag-file';
import { Experiment, Split } from './experiment';
import { definitionOf, splitOf } from './split-of';

/** No block has this name, so it gets the settings that environments share. */
const SHARED = '';

/** Something that makes a valid entry work less well than it reads. */
interface Doubt {
  readonly cause: string;
  /** The place, from the entry. */
  readonly within: Path;
}

/** Throws a `FlagError` unless the experiment can run in some environment. */
export function fitToFlag(
  file: FlagFile,
  key: string,
  experiment: Experiment,
  shouldSuggest: boolean,
): Doubt[] {
  const environments = environmentsWith(file, key);
  if (!environments.length) {
    const known = shouldSuggest && layoutsOf(file).flatMap(({ flags }) => [...flags.keys()]);
    fail(UNKNOWN_NAME, `unknown flag ${quote(key)}`, key, known);
  }
  const splits = environments.flatMap((environment) => {
    const split = splitOf(file, environment, key);
    return split ? { environment, split } : [];
  });
  if (!splits.length) mustBe('for a flag that has "variants" and a rule with a valid "split"');
  const { control } = experiment;
  if (!splits.some(({ split }) => split.weights.has(control))) {
    const variants = splits[0].split.weights.keys();
    failAt('control', () =>
      fail(UNKNOWN_NAME, `the split has no variant ${quote(control)}`, control, variants),
    );
  }
  const doubts = splits.flatMap(({ environment, split }) => {
    const settings = settingsIn(definitionOf(file, environment, key), environment);
    return [...doubtsAbout(experiment, split, settings, environment)];
  });
  return [...new Map(doubts.map((doubt) => [doubt.cause, doubt])).values()];
}

/** One name for each set of settings that the flag has. */
function environmentsWith(file: FlagFile, key: string): string[] {
  return layoutsOf(file).flatMap(({ flags, environment }) => {
    if (!flags.has(key)) return [];
    const { environments: blocks } = expand(flags.get(key)!.definition);
    return environment ?? [SHARED, ...Object.keys(isObject(blocks) ? blocks : {})];
  });
}

function* doubtsAbout(
  { control, rollback }: Experiment,
  { weights, flaw }: Split,
  { variants, default: fallback }: Fields,
  environment: string,
): Iterable<Doubt> {
  if (flaw) yield { cause: flaw, within: [] };
  if (!weights.has(control)) {
    const where = environment === SHARED ? 'that environments share' : `in ${environment}`;
    const cause = `the split ${where} has no variant ${quote(control)}, so nothing is measured or guarded there. Add it to that split.`;
    yield { cause, within: ['control'] };
  }
  // The kill switch serves the default, unless that is true.
  const isTreatment = typeof fallback === 'string' && fallback !== control && weights.has(fallback);
  if (rollback && isTreatment && (variants as Fields)[fallback] !== true) {
    const cause = `a rollback would give everyone the flag's default, ${quote(fallback)}, which is under test. Make ${quote(control)} the default.`;
    yield { cause, within: ['rollback'] };
  }
}
