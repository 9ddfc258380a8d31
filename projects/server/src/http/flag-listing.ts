import { FlagProblem, FlagSet } from 'ngx-flagline/core';
import { FlagFile, Layout, layoutOf } from 'ngx-flagline/internal/flag-file';
import { revisionOf } from '../stores/store';

// A request may name any environment, and each listing holds all of the file's flags.
const MAX_KEPT = 4;

/** A flag as the admin API lists it. */
interface ListedFlag {
  readonly key: string;
  /** As written in the file. Absent for a foreign format. */
  readonly definition?: unknown;
  /** For `If-Match`. Only a change to this flag changes it. */
  readonly etag?: string;
  readonly description?: string;
  readonly owner?: string;
  readonly kind?: string;
  /** ISO 8601. */
  readonly removeBy?: string;
  readonly overdue: boolean;
  readonly deprecated: boolean;
  readonly serverOnly: boolean;
  readonly problems: readonly FlagProblem[];
}

export function flagTag(definition: unknown): string {
  return revisionOf(JSON.stringify(definition));
}

/** One file's flags in one environment. They are as written: no broken flag is held as it was. */
class FlagListing {
  readonly flags: FlagSet;
  readonly layout: Layout | undefined;
  private readonly keys: ReadonlySet<string>;
  private readonly problems = new Map<string, FlagProblem[]>();

  constructor(
    readonly file: FlagFile,
    readonly environment: string,
  ) {
    this.flags = file.read(environment);
    this.layout = layoutOf(file, environment);
    const written = this.layout?.flags;
    for (const problem of this.flags.problems) {
      if (problem.key === undefined) continue;
      const path = problem.path.slice(written?.get(problem.key)?.path.length);
      this.problems.set(problem.key, [
        ...(this.problems.get(problem.key) ?? []).slice(-9),
        { ...problem, path },
      ]);
    }
    this.keys = new Set(written?.keys() ?? [...this.flags.keys, ...this.problems.keys()]);
  }

  all(): ListedFlag[] {
    return [...this.keys].map((key) => this.describe(key));
  }

  find(key: string): ListedFlag | undefined {
    return this.keys.has(key) ? this.describe(key) : undefined;
  }

  private describe(key: string): ListedFlag {
    const definition = this.layout?.flags.get(key)?.definition;
    const { description, owner, kind, removeBy, deprecated, serverOnly } =
      this.flags.describe(key) ?? {};
    return {
      key,
      definition,
      etag: this.layout && `"${flagTag(definition)}"`,
      description,
      owner,
      kind,
      removeBy: removeBy === undefined ? undefined : new Date(removeBy).toISOString(),
      overdue: removeBy !== undefined && removeBy < Date.now(),
      deprecated: !!deprecated,
      serverOnly: !!serverOnly,
      problems: this.problems.get(key) ?? [],
    };
  }
}

/** Gives listings, and keeps the latest few until the file changes. */
export function keptListings(): (file: FlagFile, environment: string) => FlagListing {
  let kept: FlagListing[] = [];
  return (file, environment) => {
    kept = kept.filter((each) => each.file === file);
    let listing = kept.find((each) => each.environment === environment);
    if (!listing) {
      listing = new FlagListing(file, environment);
      kept = [listing, ...kept].slice(0, MAX_KEPT);
    }
    return listing;
  };
}
