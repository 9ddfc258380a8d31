import { computed, Injectable, signal } from '@angular/core';
import { Problem, Stored } from '../api/replies';
import { Target } from '../definition/definition';
import { parseJson } from '../definition/json';
import { rebase } from '../definition/rebase';

/** The audit log's key for the file's segments, and the scope of their drafts. */
export const SEGMENTS = '$segments';
/** The same for its experiments. */
export const EXPERIMENTS = '$experiments';

/** An edit that has not been saved. */
export interface Draft {
  /** The flag, segment or experiment as it was when the edit began. */
  readonly base: Stored;
  readonly definition: unknown;
  /** The JSON as it was typed, which may not parse. */
  readonly text?: string;
  /** Why the last save was refused. */
  readonly refusal?: string;
  readonly problems?: readonly Problem[];
}

interface Kept {
  readonly scope: string;
  readonly key: string;
  readonly draft: Draft;
}

/**
 * Unsaved edits. They outlast live updates, a look at another flag, and a token's expiry. A flag's
 * draft has the environment as its scope, so that a save in one never carries an edit of another.
 */
@Injectable({ providedIn: 'root' })
export class Drafts {
  private readonly all = signal<readonly Kept[]>([]);
  readonly count = computed(() => this.all().length);

  get(scope: string, key: string): Draft | undefined {
    return this.all().find((kept) => kept.scope === scope && kept.key === key)?.draft;
  }

  set(scope: string, key: string, draft: Draft | undefined): void {
    const others = this.all().filter((kept) => kept.scope !== scope || kept.key !== key);
    this.all.set(draft ? [...others, { scope, key, draft }] : others);
  }

  keysIn(scope: string): string[] {
    return this.all().flatMap((kept) => (kept.scope === scope ? [kept.key] : []));
  }

  environmentsOf(key: string): string[] {
    return this.all().flatMap((kept) =>
      kept.key === key && kept.scope !== SEGMENTS && kept.scope !== EXPERIMENTS ? [kept.scope] : [],
    );
  }

  /** Moves a flag's drafts on top of the person's own write, which is no conflict with them. */
  follow({ environment, mapPerEnvironment }: Target, before: Stored, after: Stored): void {
    for (const scope of mapPerEnvironment ? [environment] : this.environmentsOf(before.key)) {
      const draft = this.get(scope, before.key);
      if (draft && draft.base.etag === before.etag && !hasBrokenJson(draft))
        this.set(scope, before.key, {
          base: after,
          definition: rebase(before.definition, draft.definition, after.definition),
        });
    }
  }

  clear(): void {
    this.all.set([]);
  }
}

export function hasBrokenJson(draft: Draft | undefined): boolean {
  return draft?.text !== undefined && parseJson(draft.text) === undefined;
}
