import { CompiledFlags, FlagProblem } from 'ngx-flagline/internal/core';
import {
  FlagFile,
  flagSummaries,
  Layout,
  layoutOf,
  readAgain,
  Warning,
  warningsIn,
} from 'ngx-flagline/internal/flag-file';
import { setImmediate as giveWay } from 'node:timers/promises';
import { Served } from '../serving/live-flags';
import { revisionOf } from '../stores/store';

// A request may name any environment, and each listing holds all of the file's flags.
const MAX_KEPT = 4;
const MOST_FOR_ONE_FLAG = 10;
const FLAGS_AT_A_TIME = 500;

/** A flag as the admin API lists it. */
interface ListedFlag {
  readonly key: string;
  /** As written in the file. Absent for a foreign format. */
  readonly definition?: unknown;
  /** For `If-Match`. Only a change to this flag changes it. */
  readonly etag?: string;
  /** Who gets it, in words. */
  readonly summary: string;
  readonly reach: 'nobody' | 'some' | 'everyone';
  readonly description?: string;
  readonly owner?: string;
  readonly kind?: string;
  /** ISO 8601. */
  readonly removeBy?: string;
  readonly overdue: boolean;
  readonly deprecated: boolean;
  readonly serverOnly: boolean;
  readonly problems: readonly FlagProblem[];
  /** What `flagline check` says beside those. */
  readonly warnings: readonly Warning[];
}

export function flagTag(definition: unknown): string {
  return revisionOf(JSON.stringify(definition));
}

/** One file's flags in one environment. They are as written: no broken flag is held as it was. */
class FlagListing {
  readonly layout: Layout | undefined;
  private readonly keys: ReadonlySet<string>;
  private readonly problems: ReadonlyMap<string, FlagProblem[]>;

  constructor(
    readonly file: FlagFile,
    readonly environment: string,
    readonly flags: CompiledFlags,
  ) {
    this.layout = layoutOf(file, environment);
    const written = this.layout?.flags;
    this.problems = byKey(
      flags.problems.map((problem) => ({
        ...problem,
        path: problem.path.slice(written?.get(problem.key!)?.path.length),
      })),
    );
    this.keys = new Set(written?.keys() ?? [...flags.keys, ...this.problems.keys()]);
  }

  /** A large file is listed in parts, with evaluations in between. */
  async all(): Promise<{ flags: ListedFlag[]; warnings: Warning[] }> {
    const now = Date.now();
    await giveWay();
    const warnings = warningsIn(this.file, this.flags, this.environment, now);
    const describe = this.describer(warnings, now);
    const flags: ListedFlag[] = [];
    for (const key of this.keys) {
      if (flags.length % FLAGS_AT_A_TIME === 0) await giveWay();
      flags.push(describe(key));
    }
    return { flags, warnings };
  }

  find(key: string): ListedFlag | undefined {
    if (!this.keys.has(key)) return undefined;
    const now = Date.now();
    return this.describer(warningsIn(this.file, this.flags, this.environment, now), now)(key);
  }

  private describer(allWarnings: readonly Warning[], now: number): (key: string) => ListedFlag {
    const summaryOf = flagSummaries(this.file, this.flags, this.environment, now);
    const listed = new Set(this.flags.problems.map(({ message }) => message));
    const warnings = byKey(allWarnings.filter(({ message }) => !listed.has(message)));
    return (key) => {
      const definition = this.layout?.flags.get(key)?.definition;
      const { description, owner, kind, removeBy, deprecated, serverOnly } =
        this.flags.describe(key) ?? {};
      const { summary, reach } = summaryOf(key);
      return {
        key,
        definition,
        etag: this.layout && `"${flagTag(definition)}"`,
        summary,
        reach,
        description,
        owner,
        kind,
        removeBy: removeBy === undefined ? undefined : new Date(removeBy).toISOString(),
        overdue: removeBy !== undefined && removeBy < now,
        deprecated: !!deprecated,
        serverOnly: !!serverOnly,
        problems: this.problems.get(key) ?? [],
        warnings: warnings.get(key) ?? [],
      };
    };
  }
}

function byKey<T extends { readonly key?: string }>(all: readonly T[]): Map<string, T[]> {
  const found = new Map<string, T[]>();
  for (const each of all) {
    if (each.key !== undefined)
      found.set(each.key, [...(found.get(each.key) ?? []), each].slice(-MOST_FOR_ONE_FLAG));
  }
  return found;
}

/** Gives listings. It keeps the latest few, from which the next version of each is read quickly. */
export function keptListings(): (served: Served, environment: string) => FlagListing {
  let kept: FlagListing[] = [];
  return ({ file, byEnvironment }, environment) => {
    const earlier = kept.find((each) => each.environment === environment);
    if (earlier?.file === file) return earlier;
    const served = byEnvironment.get(environment.toLowerCase());
    const flags = readAgain(file, environment, served ?? earlier);
    const listing = new FlagListing(file, environment, flags);
    kept = [listing, ...kept.filter((each) => each !== earlier)].slice(0, MAX_KEPT);
    return listing;
  };
}
