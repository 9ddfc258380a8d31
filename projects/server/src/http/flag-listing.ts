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
import { giveWay } from '../serving/give-way';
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

  /** The list as JSON. A large one is made in parts, with evaluations in between. */
  async all(): Promise<{ json: Buffer[]; warnings: Warning[] }> {
    const keys = [...this.keys];
    const json: Buffer[] = [];
    for (let start = 0; start < keys.length; start += FLAGS_AT_A_TIME) {
      await giveWay();
      const items = JSON.stringify(this.describe(keys.slice(start, start + FLAGS_AT_A_TIME)));
      json.push(Buffer.from((start ? ',' : '') + items.slice(1, -1)));
    }
    return {
      json: [Buffer.from('['), ...json, Buffer.from(']')],
      warnings: warningsIn(this.file, this.flags, this.environment, Date.now()),
    };
  }

  find(key: string): ListedFlag | undefined {
    return this.keys.has(key) ? this.describe([key])[0] : undefined;
  }

  private describe(keys: readonly string[]): ListedFlag[] {
    const { file, flags, environment } = this;
    const now = Date.now();
    const summaryOf = flagSummaries(file, flags, environment, now);
    const warnings = byKey(warningsIn(file, flags, environment, now, keys));
    return keys.map((key) => {
      const problems = this.problems.get(key) ?? [];
      const isNew = (warning: Warning): boolean =>
        !problems.some(({ message }) => message === warning.message);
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
        problems,
        warnings: warnings.get(key)?.filter(isNew) ?? [],
      };
    });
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
