import {
  allOf,
  attributeAt,
  camelCase,
  fail,
  Flag,
  FlagFormat,
  kebabCase,
  NOT_FLAGS,
  PROBABLE_MISTAKE,
  result,
  serveIf,
  switchedOff,
  Test,
} from 'ngx-flagline/internal/core';
import { readSections, Section } from './sections';

/** Markdown, as in a GitHub issue: each `## Name` is a flag, and its box is the switch. */
export const checklist: FlagFormat = {
  ɵname: 'checklist',
  ɵread(reading) {
    const { text, environment } = reading;
    // An empty answer or a web page must be a failure, not a checklist with no flags.
    if (
      text === undefined ||
      !/^ {0,3}#{1,2}[ \t]/m.test(text) ||
      /^\s*<(!doctype|html)/i.test(text)
    ) {
      return fail(
        NOT_FLAGS,
        'a checklist must be Markdown text with a "## Name" heading for each flag',
      );
    }
    for (const section of readSections(text, kebabCase(environment))) {
      const key = kebabCase(section.name);
      const { doubt, isTicked, isTickedHere = true } = section;
      // A mistyped box is worth a word even where it leaves the flag off, but a box that is clear wins.
      const isClearlyOff = isTicked === false || !isTickedHere;
      const build = (): Flag =>
        doubt && !isClearlyOff ? fail(PROBABLE_MISTAKE, doubt.cause) : toFlag(section);
      if (key) reading.define(key, [doubt?.line ?? section.line], build, !isTicked);
    }
  },
};

function toFlag({ isTicked, isTickedHere = true, conditions }: Section): Flag {
  if (!isTicked || !isTickedHere) return { otherwise: switchedOff() };
  if (!conditions.length) return { otherwise: result(true, 'STATIC') };
  const tests = conditions.map((label): Test => {
    const [kebab, camel] = [kebabCase(label), camelCase(label)];
    return (context) => [kebab, camel].some((name) => attributeAt(context, [name]) === true);
  });
  return {
    otherwise: result(false, 'DEFAULT'),
    rules: [serveIf(allOf(tests), result(true, 'TARGETING_MATCH', undefined, 0))],
  };
}
