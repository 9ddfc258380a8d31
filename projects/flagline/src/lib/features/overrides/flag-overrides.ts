import { PlatformLocation } from '@angular/common';
import { inject, Injectable, InjectionToken, isDevMode, Signal, signal } from '@angular/core';
import { decidedFlags, Evaluation } from 'ngx-flagline/internal/core';
import { BAD_OVERRIDE, message, UNKNOWN_KEY, warn } from '../../messages';
import { StoredValue } from '../../platform/stored-value';
import { isAnswered } from '../../state/flag-state';
import { FlagStore } from '../../state/flag-store';
import { FlagHooks } from '../../state/hooks';
import { Layer, layerOf, Snapshot } from '../../state/snapshot';
import { formatList, Override, parseItem, RESET } from './override-list';
import { overrideResult } from './override-result';

/** The keys that may be overridden in a production build. */
export const ALLOWED_OVERRIDES = new InjectionToken<(readonly string[] | 'all')[]>('');

const PARAMETER = 'ff';
const MAX_OVERRIDES = 200;

/** The tester's overrides: read from the URL, remembered in the browser, and changed by the panel. */
@Injectable()
export class FlagOverrides {
  private readonly location = inject(PlatformLocation);
  private readonly allowed = inject(ALLOWED_OVERRIDES);
  private readonly storage = new StoredValue('flagline:overrides', 1);
  private readonly current = signal<ReadonlyMap<string, Override>>(new Map());
  private readonly warned = new Set<string>();
  private store?: FlagStore;

  readonly entries: Signal<ReadonlyMap<string, Override>> = this.current.asReadonly();

  attach(store: FlagStore): FlagHooks {
    // Both withOverrides and withDevtools get here.
    if (this.store) return {};
    const entries = this.stored();
    const items = new URLSearchParams(this.location.search)
      .getAll(PARAMETER)
      .flatMap((list) => list.split(','));
    // A shared link starts with a reset, which is no override.
    const limit = MAX_OVERRIDES + (items[0] === RESET ? 1 : 0);
    for (const item of items.slice(0, limit)) this.applyItem(item.trim(), entries);
    if (items.length > limit)
      this.ignore(`${PARAMETER}=…`, `the list is over the limit of ${MAX_OVERRIDES}`);
    if (items.length) this.save(entries);
    else this.current.set(entries);
    this.store = store;
    return {
      canOverride: (key) => this.isAllowed(key),
      override: (below) => this.layerOver(below),
    };
  }

  isAllowed(key: string): boolean {
    return isDevMode() || this.allowed.some((keys) => keys === 'all' || keys.includes(key));
  }

  /** Undefined removes the override. */
  set(key: string, override: Override | undefined): void {
    // Another tab may have changed them since this one read them.
    const entries = this.stored();
    if (override === undefined) entries.delete(key);
    else if (this.isAllowed(key)) entries.set(key, override);
    this.save(entries);
  }

  reset(): void {
    this.save(new Map());
  }

  /** This page's URL, with the overrides in it. */
  link(): string {
    const url = new URL(this.location.href);
    url.searchParams.set(PARAMETER, formatList(this.current()));
    return url.href;
  }

  private stored(): Map<string, Override> {
    const entries = [this.storage.read()].flat().filter(isStoredEntry);
    return new Map(entries.filter(([key]) => this.isAllowed(key)));
  }

  private applyItem(item: string, entries: Map<string, Override>): void {
    if (!item) return;
    if (item === RESET) return entries.clear();
    const entry = parseItem(item);
    if (!entry) this.ignore(item, 'it is not key, !key or key:value');
    else if (!this.isAllowed(entry[0])) this.ignore(item, 'its key is not in "allow"');
    else entries.set(...entry);
  }

  private save(entries: ReadonlyMap<string, Override>): void {
    this.current.set(entries);
    this.storage.write(entries.size ? [...entries].slice(-MAX_OVERRIDES) : undefined);
    this.store?.redecide();
  }

  private layerOver(below: Snapshot): Layer {
    const results: [string, Evaluation][] = [];
    const isComplete = this.store!.state().sources.every(isAnswered);
    for (const [key, override] of this.current()) {
      const outcome = overrideResult(key, override, below);
      if (typeof outcome === 'string') this.ignore(`${key}:${override}`, outcome);
      else results.push([key, outcome]);
      if (isComplete && !layerOf(below, key)) {
        this.warnOnce(UNKNOWN_KEY, key, 'names a flag that no source or default has');
      }
    }
    return { name: 'override', flags: decidedFlags(results) };
  }

  private ignore(item: string, why: string): void {
    this.warnOnce(BAD_OVERRIDE, item, `is ignored: ${why}`);
  }

  private warnOnce(code: number, item: string, cause: string): void {
    if (!this.warned.has(item))
      warn(message(code, `the override ${JSON.stringify(item.slice(0, 80))} ${cause}`));
    this.warned.add(item);
  }
}

function isStoredEntry(entry: unknown): entry is [string, Override] {
  return (
    Array.isArray(entry) &&
    typeof entry[0] === 'string' &&
    /^(string|boolean)$/.test(typeof entry[1])
  );
}
