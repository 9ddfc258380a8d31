export type Path = readonly (string | number)[];

export interface Problem {
  readonly message: string;
  /** From the flag's definition to the place. */
  readonly path: Path;
}

/** A remark of `flagline check`. One about the file as a whole has no key. */
export interface Warning extends Problem {
  readonly key?: string;
}

/** A flag, an experiment, or a segment with its expression as the definition. */
export interface Stored {
  readonly key: string;
  /** As written in the file. Absent for a foreign format. */
  readonly definition?: unknown;
  readonly etag?: string;
}

export interface ListedFlag extends Stored {
  readonly description?: string;
  readonly owner?: string;
  readonly kind?: string;
  readonly removeBy?: string;
  readonly overdue: boolean;
  readonly deprecated: boolean;
  readonly serverOnly: boolean;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** Who really gets it in the listed environment, in plain words. */
  readonly summary: string;
  readonly reach: 'nobody' | 'some' | 'everyone';
}

export interface Role {
  readonly name: 'admin' | 'editor' | 'kill-switch' | 'reader';
  /** If present, the only environments that it may change. */
  readonly environments?: readonly string[];
}

export interface Listing {
  readonly who: string;
  readonly role: Role;
  readonly environment: string;
  /** Those that are served, then the others that the file names. */
  readonly environments: readonly string[];
  readonly served: readonly string[];
  /** The file has one map of flags per environment, in place of blocks inside its flags. */
  readonly mapPerEnvironment: boolean;
  readonly readOnly?: string;
  readonly error?: string;
  /** Why a write would fail just now. */
  readonly unwritable?: string;
  readonly warnings: readonly Warning[];
  readonly segments?: unknown;
  /** Absent if the file's layout cannot hold segments. */
  readonly segmentTags?: Readonly<Record<string, string>>;
  /** Whether the server was started with `--events`. */
  readonly keepsEvents: boolean;
  readonly experiments: unknown;
  readonly experimentTags: Readonly<Record<string, string>>;
  readonly flags: readonly ListedFlag[];
}

/** What a write does to one flag in one environment, in plain words. */
export interface Change {
  readonly key: string;
  /** A name, or `*` for every other environment. */
  readonly environment: string;
  readonly summary: string;
  readonly before: string;
  readonly after: string;
  /** Whether anyone may gain the flag. */
  readonly widens: boolean;
}

export interface Effects {
  readonly changes: readonly Change[];
  readonly warnings: readonly Warning[];
}

export interface Evaluation {
  readonly value?: unknown;
  readonly enabled: boolean;
  readonly variant?: string;
  readonly reason: string;
  readonly rule?: number;
  readonly unmet?: string;
}

export interface AuditEntry {
  readonly id: number;
  readonly who: string;
  readonly when: string;
  readonly key: string;
  readonly environment?: string;
  readonly reason?: string;
  readonly before?: unknown;
  readonly after?: unknown;
}

export interface AuditPage {
  readonly entries: readonly AuditEntry[];
  readonly next?: number;
}
