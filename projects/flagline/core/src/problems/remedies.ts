import * as code from './codes';
import { nearest } from './nearest';

/** What to do about a problem. */
export function remedyFor(
  number: number,
  word: string | undefined,
  known: Iterable<string>,
): string {
  if (number === code.OTHER_ENGINE) return otherWay(word);
  if (number === code.UNKNOWN_FIELD && word === 'rollout')
    return 'Write "rules": [{ "rollout": … }].';
  const meant = word !== undefined && nearest(word, known);
  return meant ? `Did you mean ${JSON.stringify(meant)}?` : standardRemedy(number, known);
}

function otherWay(product: string | undefined): string {
  if (product === 'LaunchDarkly')
    return 'Use launchDarklySource with its client, or a file of "flagValues" with the format launchDarkly.';
  if (product === 'Flagsmith')
    return 'Read the reply of its /api/v1/flags/ with the format flagsmith, or use openFeatureSource with its provider.';
  if (product === 'GrowthBook') return 'Use openFeatureSource with its OpenFeature provider.';
  return `Run ${product}, and use ofrepSource with its URL.`;
}

function standardRemedy(number: number, known: Iterable<string>): string {
  switch (number) {
    case code.TOO_LARGE:
      return 'Make it smaller, or split it.';
    case code.TOO_DEEP:
      return 'Flatten it.';
    case code.EMPTY_FILE:
      return 'Write {} for a file with no flags.';
    case code.SYNTAX:
      return 'The file must be JSON; comments and trailing commas are fine.';
    case code.YAML_SYNTAX:
      return 'Correct the YAML.';
    case code.WEB_PAGE:
      return 'Check the URL, and that the file is among the assets that the app serves.';
    case code.NOT_FLAGS:
      return 'Give an object such as { "darkMode": true }, an array of keys, or their JSON text.';
    case code.FOREIGN_FORMAT:
      return "The readers are in 'ngx-flagline/formats'.";
    case code.NO_SECTION:
      return 'Give the dotted path of the flags, such as app.featureFlags.';
    case code.UNKNOWN_VERSION:
      return 'Write "version": 1, or update ngx-flagline.';
    case code.UNKNOWN_FIELD:
      return `Remove it, or use one of: ${[...known].join(', ')}.`;
    case code.DUPLICATE:
      return 'Keep one of them.';
    case code.UNKNOWN_NAME:
      return 'Define it in this file, or correct the name.';
    case code.CYCLE:
      return 'Remove one of the links.';
    case code.BROKEN_DEPENDENCY:
      return 'Correct that first.';
    case code.BAD_DATE:
      return 'Write it as 2027-03-04 or 2027-03-04T12:00:00+01:00.';
    case code.BAD_EXPRESSION:
      return 'The file reference lists the JavaScript that expressions may use.';
    case code.UNLISTED_ENVIRONMENT:
      return 'Add it to the file, or set the environment option.';
    case code.PROBABLE_MISTAKE:
      return 'Correct it, unless that is meant.';
    case code.UNSUPPORTED_RULE:
      return 'Replace it with one that Flagline knows.';
    case code.NEEDS_RULES_ENGINE:
      return 'Call it in place of providePlainFeatureFlags, or write a plain value such as true.';
    case code.UNFOLLOWED_LIMIT:
      return 'Write this flag with rules in Flagline\'s own format. If that only describes, move it under "metadata".';
    case code.NO_FLAGS:
      return 'Check the file, and its format and section.';
    case code.IGNORED_FIELDS:
      return 'Check that none says who gets a flag. Under "metadata" they get no warning.';
    default:
      return 'Correct the value.';
  }
}
