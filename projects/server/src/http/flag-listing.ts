import { FlagProblem, FlagSet } from 'ngx-flagline/core';
import { layoutOf } from '../editing/layout';
import { FlagFile } from '../documents/flag-file';
import { revisionOf } from '../stores/store';

/** A flag as the admin API lists it. */
export interface ListedFlag {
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

export function listFlags(file: FlagFile, flags: FlagSet, environment: string): ListedFlag[] {
  const written = layoutOf(file, environment)?.flags;
  const problems = new Map<string, FlagProblem[]>();
  for (const problem of flags.problems) {
    if (problem.key === undefined) continue;
    const path = problem.path.slice(written?.get(problem.key)?.path.length);
    problems.set(problem.key, [
      ...(problems.get(problem.key) ?? []).slice(-9),
      { ...problem, path },
    ]);
  }
  return [...new Set(written?.keys() ?? [...flags.keys, ...problems.keys()])].map((key) => {
    const definition = written?.get(key)?.definition;
    const { description, owner, kind, removeBy, deprecated, serverOnly } =
      flags.describe(key) ?? {};
    return {
      key,
      definition,
      etag: written && `"${flagTag(definition)}"`,
      description,
      owner,
      kind,
      removeBy: removeBy === undefined ? undefined : new Date(removeBy).toISOString(),
      overdue: removeBy !== undefined && removeBy < Date.now(),
      deprecated: !!deprecated,
      serverOnly: !!serverOnly,
      problems: problems.get(key) ?? [],
    };
  });
}
