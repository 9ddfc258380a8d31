import { findNodeAtLocation } from 'jsonc-parser';
import {
  detectFormat,
  enterSection,
  FlagSet,
  FormatName,
  isObject,
  Path,
  quote,
  readFlags,
  Reading,
} from 'ngx-flagline/internal/core';
import { FORMATS } from 'ngx-flagline/internal/formats';
import { isUtf8 } from 'node:buffer';
import { JsonNode } from '../locating/json-node';
import { jsonTree } from '../locating/json-tree';
import { jsonLocator, Locate } from '../locating/locate';
import { environmentsIn, environmentsInText } from './environments';
import { parseAgain } from './parse-again';
import { parseYaml } from './yaml';

export type { FormatName };

/** What `--format` takes. */
export type NamedFormat = FormatName | 'yaml';

/** A flag file in any format, JSON or YAML, decoded once and readable for any environment. */
export interface FlagFile {
  readonly format: FormatName;
  readonly syntax: 'json' | 'yaml' | 'text';
  readonly text: string;
  /** How bytes that are neither UTF-8 nor UTF-16 are read. */
  readonly isWindows1252: boolean;
  /** The parsed document; undefined for a checklist or a .env file. */
  readonly data: unknown;
  /** Where in `data` the flags are. Empty if they are the whole of it. */
  readonly section: Path;
  /** That part alone, as JSON. */
  sectionText(): string;
  /** The environments that it names, in lower case. */
  readonly environments: readonly string[];
  /** `first`, then those that it names. Each costs a read, so past a limit it throws `tooMany`. */
  everyEnvironment(first: string, tooMany: (count: number, limit: number) => Error): Set<string>;
  read(environment?: string): FlagSet;
  readonly locate: Locate;
  /** The text's values and their places. Only for the syntax `json`. */
  json(): JsonNode;
  /** Opens other text as this file was opened, and parses only what differs. */
  withText(contents: Uint8Array | string): FlagFile;
}

interface Opening {
  readonly name: string;
  readonly format?: NamedFormat;
  readonly section?: string;
}

const MAX_ENVIRONMENTS = 100;

const TEXT_FORMATS: readonly FormatName[] = ['checklist', 'envVars'];

/**
 * Opens a file's contents. `name` serves only to recognise YAML. Throws if the file is unusable as a
 * whole, with `line` and `column` for a syntax error.
 */
export function openFlagFile(
  name: string,
  contents: Uint8Array | string,
  format?: NamedFormat,
  section?: string,
): FlagFile {
  return open({ name, format, section }, contents);
}

function open(opening: Opening, contents: Uint8Array | string, earlier?: FlagFile): FlagFile {
  const { name, format, section } = opening;
  const original = new Reading(contents, '');
  const text = original.text!;
  const named = format === 'yaml' ? undefined : format;
  if (named && !Object.hasOwn(FORMATS, named))
    throw new Error(`there is no reader ${quote(named)}. Correct it, or update ngx-flagline.`);
  const yaml = format === 'yaml' || isYaml(name, original, named) ? parseYaml(text) : undefined;
  const reading = yaml ? new Reading(yaml.json, '') : original;
  const source = reading.text!;
  let root: JsonNode | undefined;
  const json = (): JsonNode => (root ??= JsonNode.of(text));
  if (!yaml && earlier?.syntax === 'json') reuseData(reading, json, earlier);
  const whole = section ? reading.document() : undefined;
  if (section) enterSection(reading, section);
  const detected = named ?? detectFormat(reading);
  const isText = !yaml && !section && TEXT_FORMATS.includes(detected) && !/^\s*\{/.test(text);
  const read = (environment?: string): FlagSet =>
    readFlags(source, { environment, format: FORMATS[detected], section });
  const flagData = isText ? undefined : documentOf(reading, read);
  const names = isText ? environmentsInText(text, detected) : environmentsIn(flagData, detected);
  const environments = [...new Set(names)];
  const file: FlagFile = {
    format: detected,
    syntax: yaml ? 'yaml' : isText ? 'text' : 'json',
    text,
    isWindows1252:
      typeof contents !== 'string' && text.length === contents.length && !isUtf8(contents),
    data: whole ?? flagData,
    section: reading.root,
    sectionText(): string {
      const { offset, length } = findNodeAtLocation(jsonTree(source).root, [...reading.root])!;
      return source.slice(offset, offset + length);
    },
    environments,
    everyEnvironment(first, tooMany) {
      const names = new Set([first, ...environments]);
      if (names.size > MAX_ENVIRONMENTS) throw tooMany(names.size, MAX_ENVIRONMENTS);
      return names;
    },
    read,
    // A text format's path is its line.
    locate: isText
      ? ([line]) => ({ line: Number(line) || 1, column: 1 })
      : (yaml?.locate ?? jsonLocator(text)),
    json,
    withText: (next) => open(opening, next, file),
  };
  return file;
}

function isYaml(name: string, reading: Reading, format: FormatName | undefined): boolean {
  if (/\.ya?ml$/i.test(name)) return true;
  if (/\.(jsonc?|md|env)$/i.test(name) || (format && TEXT_FORMATS.includes(format))) return false;
  return !/^\s*([[{</]|$)/.test(reading.text!) && detectFormat(reading) === 'native';
}

/** Text that is no JSON is left to the reader to refuse, since that may have a hint. */
function documentOf(reading: Reading, read: () => unknown): unknown {
  try {
    return reading.document();
  } catch (error) {
    read();
    throw error;
  }
}

/** Gives `reading` its document without parsing the parts that `earlier` has too. */
function reuseData(reading: Reading, json: () => JsonNode, earlier: FlagFile): void {
  try {
    const data = parseAgain(json(), earlier.json(), earlier.data);
    if (isObject(data)) reading.enter([], data);
  } catch {
    // Parsing the whole text then gives the error its place.
  }
}
