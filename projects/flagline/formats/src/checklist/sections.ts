import { isSameEnvironment, kebabCase, meaningOf } from 'ngx-flagline/internal/core';

/** One `## Name` and what stands under it. */
export interface Section {
  readonly name: string;
  readonly line: number;
  isTicked?: boolean;
  /** The box under the current environment's heading. Undefined with no such heading. */
  isTickedHere?: boolean;
  readonly conditions: string[];
  /** The first line that may limit who gets the flag, and that cannot be followed. */
  doubt?: { readonly line: number; readonly cause: string };
}

/** What the next box means. */
type Place = 'switch' | 'environment' | 'conditions' | 'limit' | 'elsewhere';

const HEADING = /^ {0,3}(#{1,6})[ \t](.*)/;
const BOX = /^\s*(?:[-*+]|\d+[.)])[ \t]+\[([ xX]?)\](.*)/;
/** `-[x]`, `[x]`, `- [ x]`, `- (x)` or `- [✓]`, but not a link. */
const BOX_LIKE = /^[\s>]*(?:[-*+–•]|\d+[.)])?\s*(?:[[(]\s*\S?\s*[\])](?![(:])|[☐☑☒✅✔❌])/u;
const BULLET = /^\s*(?:[-*+]|\d+[.)])[ \t]+\S/;
/** `###Production` or `**Conditions**`, which read as headings but are none. */
const HEADING_LIKE = /^\s*(?:#{2,6}([^#\s].*)|\*\*([^*]+)\*\*:?\s*|(\w+):\s*)$/;

const MISTYPED_BOX = 'this line may limit who gets the flag, but is no box. Write "- [x] Name"';
const MISTYPED_HEADING =
  'this line may limit who gets the flag. Write "### Environment" or "#### Conditions"';

export function readSections(text: string, environment: string): Section[] {
  const sections: Section[] = [];
  let section: Section | undefined;
  let place: Place = 'elsewhere';
  const isHere = (title: string): boolean => isSameEnvironment(kebabCase(title), environment);
  const mayLimit = (title: string): boolean => isHere(title) || meaningOf(title) === 'limit';

  function placeUnder(hashes: string, title: string): Place {
    if (kebabCase(title) === 'conditions') return 'conditions';
    if (hashes === '###' && isHere(title)) return 'environment';
    // Any other `###` is an environment, and teams do call theirs Beta or Internal.
    const isEnvironment = hashes === '###' && !/s$|condition|rollout|audience/i.test(title.trim());
    return !isEnvironment && mayLimit(title) ? 'limit' : 'elsewhere';
  }

  for (const [line, content] of visibleLines(text)) {
    const [, hashes, title] = HEADING.exec(content) ?? [];
    if (hashes === '#' || hashes === '##') {
      section = hashes === '##' ? { name: title, line, conditions: [] } : undefined;
      if (section) sections.push(section);
      place = 'switch';
    } else if (hashes) {
      place = placeUnder(hashes, title);
    } else if (section) {
      const lookalike = HEADING_LIKE.exec(content)?.slice(1).find(Boolean);
      if (place !== 'conditions' && lookalike && mayLimit(lookalike)) place = 'limit';
      else place = readLine(section, place, line, content);
    }
  }
  return sections;
}

/** Gives the place of the next line. */
function readLine(section: Section, place: Place, line: number, content: string): Place {
  const [, mark, label] = BOX.exec(content) ?? [];
  const isTicked = /x/i.test(mark ?? '');
  const isItem = BOX_LIKE.test(content) || (place !== 'switch' && BULLET.test(content));
  if (place === 'limit' && isItem) section.doubt ??= { line, cause: MISTYPED_HEADING };
  if (place === 'limit' || place === 'elsewhere') return place;
  if (mark === undefined) {
    const isNote = place === 'environment' && !BOX_LIKE.test(content);
    if (isItem && !isNote) section.doubt ??= { line, cause: MISTYPED_BOX };
    return place;
  }
  if (place === 'switch') section.isTicked = isTicked;
  if (place === 'environment') section.isTickedHere = isTicked && (section.isTickedHere ?? true);
  if (place === 'conditions' && isTicked) section.conditions.push(label);
  return place === 'conditions' ? place : 'elsewhere';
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
