export type Path = readonly (string | number)[];

export interface Problem {
  readonly message: string;
  /** From the flag's definition to the place. */
  readonly path: Path;
}

export interface StoredFlag {
  readonly key: string;
  /** As written in the file. Absent for a foreign format. */
  readonly definition?: unknown;
  readonly etag?: string;
}

export interface ListedFlag extends StoredFlag {
  readonly description?: string;
  readonly owner?: string;
  readonly kind?: string;
  readonly removeBy?: string;
  readonly overdue: boolean;
  readonly deprecated: boolean;
  readonly serverOnly: boolean;
  readonly problems: readonly Problem[];
}

export interface Listing {
  readonly who: string;
  readonly environment: string;
  /** The first is the one that the server serves. */
  readonly environments: readonly string[];
  /** The file has one map of flags per environment, in place of blocks inside its flags. */
  readonly mapPerEnvironment: boolean;
  readonly readOnly?: string;
  readonly error?: string;
  readonly problems: readonly Problem[];
  readonly segments?: unknown;
  readonly flags: readonly ListedFlag[];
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
  readonly before?: unknown;
  readonly after?: unknown;
}

export interface AuditPage {
  readonly entries: readonly AuditEntry[];
  readonly next?: number;
}
