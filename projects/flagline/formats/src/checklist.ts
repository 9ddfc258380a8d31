import {
  allOf,
  attributeAt,
  fail,
  Flag,
  FlagFormat,
  NOT_FLAGS,
  result,
  serveIf,
  switchedOff,
  Test,
} from 'ngx-flagline/internal/core';
import { camelCase, kebabCase } from './letter-case';

/** One `## Name` and what stands under it. */
interface Section {
  readonly name: string;
  readonly line: number;
  isTicked?: boolean;
  /** The box under the current environment's heading. Undefined with no such heading. */
  isTickedHere?: boolean;
  readonly conditions: string[];
}

/** Markdown, as in a GitHub issue: each `## Name` is a flag, and its box is the switch. */
export const checklist: FlagFormat = {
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
      if (key) reading.define(key, [section.line], () => toFlag(section), !section.isTicked);
    }
  },
};

function readSections(text: string, environment: string): Section[] {
  const sections: Section[] = [];
  let section: Section | undefined;
  /** Undefined above a section's first `###`. */
  let subheading: string | undefined;
  let expects: 'switch' | 'conditions' | undefined;
  for (const [line, content] of visibleLines(text)) {
    const [, hashes, title] = /^ {0,3}(#{1,6})[ \t](.*)/.exec(content) ?? [];
    const [, mark, label] = /^\s*(?:[-*+]|\d+[.)])[ \t]+\[([ xX]?)\](.*)/.exec(content) ?? [];
    const isTicked = /x/i.test(mark ?? '');

    if (hashes === '#' || hashes === '##') {
      section = hashes === '##' ? { name: title, line, conditions: [] } : undefined;
      if (section) sections.push(section);
      subheading = undefined;
      expects = 'switch';
    } else if (hashes && kebabCase(title) === 'conditions') {
      expects = 'conditions';
    } else if (hashes === '###') {
      subheading = kebabCase(title);
      expects = 'switch';
    } else if (hashes) {
      expects = undefined;
    } else if (section && mark !== undefined && expects === 'conditions') {
      if (isTicked) section.conditions.push(label);
    } else if (section && mark !== undefined && expects) {
      if (subheading === undefined) section.isTicked = isTicked;
      else if (subheading === environment)
        section.isTickedHere = isTicked && (section.isTickedHere ?? true);
      expects = undefined;
    }
  }
  return sections;
}

/** Each line with its number, less comments and fenced code, whose boxes GitHub does not show. */
function visibleLines(text: string): [number, string][] {
  const lines: [number, string][] = [];
  let fence: string | undefined;
  const uncommented = text.replace(/<!--[^]*?(-->|$)/g, (comment) =>
    comment.replace(/[^\r\n]+/g, ''),
  );
  uncommented.split(/\r\n?|\n/).forEach((content, index) => {
    const marker = /^ {0,3}(```|~~~)/.exec(content)?.[1];
    if (marker && (!fence || marker === fence)) fence = fence ? undefined : marker;
    else if (!fence) lines.push([index + 1, content.replaceAll('\u00a0', ' ')]);
  });
  return lines;
}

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
