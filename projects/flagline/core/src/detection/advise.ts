import { NO_FLAGS, OTHER_ENGINE, PROBABLE_MISTAKE, TOO_DEEP, TOO_LARGE } from '../problems/codes';
import { FlagError, Hint, quote } from '../problems/flag-error';
import { Reading } from '../reading/reading';
import { Fields, isObject } from '../reading/shapes';
import { isDefinition } from '../reading/value-map';
import { detectFormat, FormatName } from './detect-format';
import { hasEnvironmentBlocks } from './flag-environments';
import { findWay, isFullForm } from './hint';

/** The line of set-up, and the commands' options, that follow a hint. */
export function describeHint({ format, section }: Hint): string {
  const quoted = JSON.stringify(section);
  const options = [format && `format: ${format}`, section && `section: ${quoted}`].filter(Boolean);
  const flags = [format && `--format ${format}`, section && `--section ${quoted}`].filter(Boolean);
  return `httpSource(url, { ${options.join(', ')} }), or ${flags.join(' ')}`;
}

/**
 * Runs `read`, and says how else to read the file if the outcome shows that it was meant otherwise.
 * `format` is the reader's name; with none, the reader is the one that detection chooses.
 */
export function readWithAdvice(reading: Reading, read: () => void, format?: FormatName): void {
  // A reader may move on into an envelope. Parsing first lets both readings share the document.
  documentOf(reading);
  const start = reading.copy();
  const used = (): FormatName => format ?? detectFormat(start);
  try {
    read();
  } catch (error) {
    const isFinal = (code: number): boolean => [TOO_LARGE, TOO_DEEP, OTHER_ENGINE].includes(code);
    if (error instanceof FlagError && !isFinal(error.code))
      addHint(error, hintFor(start, used(), true));
    throw error;
  }
  const firstError = reading.problems.find(({ severity }) => severity === 'error');
  if (firstError) addHint(firstError, hintFor(start, used()));
  else if (!reading.entries.size) warnOfNoFlags(reading, start, used());
  else if (used() === 'native') warnOfWrongKeys(reading, start);
}

function warnOfNoFlags(reading: Reading, start: Reading, used: FormatName): void {
  const hint = hintFor(start, used);
  if (!hint && (reading.problems.length || isPlainlyEmpty(documentOf(start)))) return;
  warnFirst(reading, start, new FlagError(NO_FLAGS, 'the file gives no flags'), hint);
}

function warnOfWrongKeys(reading: Reading, start: Reading): void {
  const document = start.document();
  if (isFullForm(document)) return;
  const hint = hintFor(start, 'native');
  if (!hint && !hasRepeatedGroups(document)) return;
  if (hint && reading.problems[0]?.code === PROBABLE_MISTAKE)
    return addHint(reading.problems[0], hint);
  const keys = [...reading.entries.keys()];
  const example = quote(keys.find((key) => key.includes('.')) ?? keys[0]);
  const cause = `the flags are probably under the wrong keys, such as ${example}`;
  warnFirst(reading, start, new FlagError(PROBABLE_MISTAKE, cause), hint);
}

/** It may explain the others, and an app logs only the first few. */
function warnFirst(reading: Reading, start: Reading, warning: FlagError, hint?: Hint): void {
  start.report('warning', [], warning);
  addHint(start.problems[0], hint);
  reading.problems.unshift(start.problems[0]);
}

function hintFor(start: Reading, used: FormatName, isRefused?: boolean): Hint | undefined {
  const way = findWay(start);
  if (!way) return undefined;
  // The reader that was used has found these flags, with or without a section.
  const isFound = used === 'native' ? isFullForm(documentOf(start)) : !isRefused;
  if (way.format === used && (isFound || !way.path.length)) return undefined;
  const section = [...start.root, ...way.path].join('.');
  return {
    ...(way.format !== 'native' && { format: way.format }),
    ...(section && { section }),
  };
}

/** `{}`, `[]` and an empty `flags` are how a file says that it has none yet. */
function isPlainlyEmpty(document: unknown): boolean {
  if (typeof document !== 'object' || !document) return false;
  return isFullForm(document) || Object.keys(document).every((name) => name === '$schema');
}

/** Groups that share their members' names are more likely flags by role, platform or tenant. */
function hasRepeatedGroups(document: unknown): boolean {
  const groups = isObject(document) ? Object.values(document) : [];
  if (!groups.every((group): group is Fields => isObject(group) && !isDefinition(group)))
    return false;
  if (groups.length && groups.every(hasEnvironmentBlocks)) return true;
  const names = groups.flatMap((group) => Object.keys(group));
  return groups.length > 2 && names.length > 0 && new Set(names).size * 2 <= names.length;
}

function documentOf(start: Reading): unknown {
  try {
    return start.document();
  } catch {
    return undefined;
  }
}

function addHint(problem: { message: string; hint?: Hint }, hint: Hint | undefined): void {
  if (!hint) return;
  const advice = ` To read the file as it stands, use ${describeHint(hint)}.`;
  problem.hint = hint;
  problem.message = problem.message.replace(/ \(FL\d+\)$/, (number) => advice + number);
}
