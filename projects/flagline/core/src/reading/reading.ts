import { Flag, switchedOff, Test } from '../deciding/flag';
import { FlagProblem } from '../deciding/flag-table';
import { TOO_LARGE } from '../problems/codes';
import { fail, FlagError, Path, repeatedKey } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { toText } from './decode';
import { checkNesting } from './limits';
import { parseJson } from './parse-json';
import { Fields, ReadField } from './shapes';
import { keysAsWritten } from './written-keys';

// A group repeats its name in each key below it, so an unbounded name would cost quadratic memory.
export const MAX_KEY_LENGTH = 512;
const MAX_SUGGESTIONS = 20;
// Two bytes can make a problem, and each takes hundreds to hold.
const MAX_PROBLEMS = 100_000;

/** Reads the fields of a native definition that never change its value. */
export type ReadInfo = (
  reading: Reading,
  key: string,
  path: Path,
  definition: Fields,
  read: ReadField,
) => Record<string, unknown>;

/** One pass over one document: a format takes its input from here and puts its flags here. */
export class Reading {
  readonly entries = new Map<string, Flag>();
  readonly problems: FlagProblem[] = [];
  /** Keys that were defined with an error. */
  readonly broken = new Set<string>();
  /** The environments that a reader has found named, where no `environments` field shows them. */
  readonly environments = new Set<string>();
  /** Each expression so far, compiled, by its text. */
  readonly expressions = new Map<string, Test>();
  /** Undefined when the input was already an object, and inside a part of it. */
  text: string | undefined;
  /** The way to `document()` from the top of the input. Readers' paths start from there. */
  root: Path = [];
  #document: unknown;
  #documentKeys?: string[];

  /**
   * Without `readInfo`, the native fields that never change a value go unchecked. `paths` collects
   * where each flag is defined, which an app has no use for.
   */
  constructor(
    input: unknown,
    readonly environment: string,
    readonly readInfo?: ReadInfo,
    readonly paths?: Map<string, Path>,
  ) {
    this.text = toText(input);
    if (this.text === undefined) {
      this.#document = input;
      checkNesting(input, (object) => this.keysOf(object));
    }
  }

  /** The input as JSON data. Text is parsed on demand, since some formats are not JSON. */
  document(): unknown {
    if (this.text !== undefined) this.#document ??= parseJson(this.text);
    return this.#document;
  }

  /** Goes on with `part`, which is at `path`, as the document. */
  enter(path: Path, part: unknown): void {
    this.root = [...this.root, ...path];
    this.text = this.#documentKeys = undefined;
    this.#document = part;
  }

  /** A new reading of the same document. */
  copy(): Reading {
    const copy = new Reading(undefined, this.environment);
    copy.enter(this.root, this.#document);
    copy.text = this.text;
    return copy;
  }

  /** `keysAsWritten`. Listing is the slowest step for a large map, so the document's is kept. */
  keysOf(object: object): string[] {
    if (object !== this.#document) return keysAsWritten(object);
    this.#documentKeys ??= keysAsWritten(object);
    return this.#documentKeys;
  }

  /** Gives what `read` gives. If that fails, reports it and gives undefined. */
  attempt<T>(
    severity: FlagProblem['severity'],
    path: Path,
    read: () => T,
    key?: string,
  ): T | undefined {
    try {
      return read();
    } catch (error) {
      this.report(severity, path, error, key);
      return undefined;
    }
  }

  /** Adds a flag. If `build` fails the flag is reported and left out, unless `isKilled` keeps it off. */
  define(key: string, path: Path, build: () => Flag, isKilled?: boolean): void {
    try {
      if (key.length > MAX_KEY_LENGTH)
        fail(TOO_LARGE, VERBOSE && 'the key is over the limit of 512 characters');
      if (this.entries.has(key) || this.broken.has(key)) throw repeatedKey();
      this.entries.set(key, build());
      this.paths?.set(key, this.root.length ? [...this.root, ...path] : path);
    } catch (error) {
      this.reject(key, path, error, isKilled);
    }
  }

  /** Reports an error, and takes the flag out. One that is switched off stays, so that it stays off. */
  reject(key: string, path: Path, error: unknown, isKilled?: boolean): void {
    const flag = this.entries.get(key);
    this.report('error', path, error, key.slice(0, MAX_KEY_LENGTH));
    this.broken.add(key);
    this.paths?.set(key, [...this.root, ...path]);
    if (flag?.otherwise.reason === 'DISABLED') {
      this.entries.set(key, { ...flag, requires: undefined });
    } else if (isKilled) {
      this.entries.set(key, { otherwise: switchedOff() });
    } else {
      this.entries.delete(key);
    }
  }

  /** Anything but a `FlagError` is no fault of one flag, and is thrown on. */
  report(severity: FlagProblem['severity'], path: Path, error: unknown, key?: string): void {
    if (!(error instanceof FlagError)) throw error;
    if (this.problems.length >= MAX_PROBLEMS)
      fail(TOO_LARGE, 'the file is over the limit of 100,000 problems');
    const place = placeOf([...(key === undefined ? path : [key]), ...error.path]);
    this.problems.push({
      key,
      severity,
      message: place ? `${place}: ${error.message}` : error.message,
      code: error.code,
      path: [...this.root, ...path, ...error.path],
    });
  }
}

/** Such as `beta.rules[0].rollout`. */
function placeOf(path: Path): string {
  return path
    .map((step, index) => (typeof step === 'number' ? `[${step}]` : index ? `.${step}` : step))
    .join('');
}

/** Searching every name for a near one is too slow to do for each problem of a large file. */
export function canSuggest({ problems }: Reading): boolean {
  return problems.length < MAX_SUGGESTIONS;
}
