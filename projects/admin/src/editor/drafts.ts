import { computed, Injectable, signal } from '@angular/core';
import { Listing, Problem, StoredFlag } from '../api/replies';

/** An edit that has not been saved. */
export interface Draft {
  /** The flag as it was when the edit began. */
  readonly base: StoredFlag;
  readonly definition: unknown;
  /** The JSON as it was typed, which may not parse. */
  readonly text?: string;
  /** Why the last save was refused. */
  readonly refusal?: string;
  readonly problems?: readonly Problem[];
}

/** Unsaved edits. They outlast live updates, a look at another flag, and a token's expiry. */
@Injectable({ providedIn: 'root' })
export class Drafts {
  private readonly all = signal<ReadonlyMap<string, Draft>>(new Map());
  readonly count = computed(() => this.all().size);

  get(listing: Listing, key: string): Draft | undefined {
    return this.all().get(idOf(listing, key));
  }

  set(listing: Listing, key: string, draft: Draft | undefined): void {
    const all = new Map(this.all());
    if (draft) all.set(idOf(listing, key), draft);
    else all.delete(idOf(listing, key));
    this.all.set(all);
  }

  clear(): void {
    this.all.set(new Map());
  }
}

function idOf({ mapPerEnvironment, environment }: Listing, key: string): string {
  return JSON.stringify([mapPerEnvironment && environment.toLowerCase(), key]);
}
