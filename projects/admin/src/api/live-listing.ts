import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { EMPTY, fromEvent, startWith, switchMap } from 'rxjs';
import { Target } from '../definition/definition';
import { fieldsOf } from '../definition/json';
import { Address } from '../shell/address';
import { AdminApi } from './admin-api';
import { serverChanges } from './changes';
import { Listing, Stored } from './replies';

/** The flags of the chosen environment, kept up to date. */
@Injectable()
export class LiveListing {
  readonly listing = signal<Listing | undefined>(undefined);
  readonly failure = signal('');
  /** Undefined before the first attempt to connect has ended. */
  readonly isLive = signal<boolean | undefined>(undefined);
  readonly flags = computed(() => this.listing()?.flags ?? []);
  readonly byKey = computed(() => new Map(this.flags().map((flag) => [flag.key, flag])));
  readonly segmentNames = computed(() => Object.keys(fieldsOf(this.listing()?.segments)));
  readonly environment = computed(() => this.listing()?.environment.toLowerCase() ?? '');
  readonly keepsEvents = computed(() => !!this.listing()?.keepsEvents);
  readonly target = computed<Target>(() => ({
    environment: this.environment(),
    mapPerEnvironment: !!this.listing()?.mapPerEnvironment,
  }));
  /** False from the choice of another environment until its flags have come. */
  readonly isAsChosen = computed(() => this.address.environment() === this.environment());

  private readonly api = inject(AdminApi);
  private readonly address = inject(Address);
  private running = Promise.resolve();
  private queued?: Promise<void>;

  constructor() {
    effect(() => {
      this.address.environment();
      untracked(() => this.refresh());
    });
    // Browsers allow six connections to a host, so a hidden tab gives its stream up.
    fromEvent(document, 'visibilitychange')
      .pipe(
        startWith(null),
        switchMap(() => (document.hidden ? EMPTY : serverChanges())),
        takeUntilDestroyed(),
      )
      .subscribe((isLive) => {
        this.isLive.set(isLive);
        if (isLive) this.refresh();
      });
  }

  /** A segment that does not exist has no expression and no tag. */
  segment(name: string): Stored {
    const { segments, segmentTags } = this.listing()!;
    return entryOf(name, segments, segmentTags);
  }

  /** A flag with no experiment gives no definition and no tag. */
  experiment(key: string): Stored {
    const { experiments, experimentTags } = this.listing()!;
    return entryOf(key, experiments, experimentTags);
  }

  /** Resolves after a load that began after this call. Calls that overlap share one. */
  refresh(): Promise<void> {
    return (this.queued ??= this.running.then(() => {
      this.queued = undefined;
      return (this.running = this.load());
    }));
  }

  private async load(): Promise<void> {
    try {
      this.listing.set(await this.api.list(this.address.environment()));
      if (!this.address.environment()) this.address.complete(this.environment());
      this.failure.set('');
    } catch (error) {
      this.failure.set((error as Error).message);
    }
  }
}

function entryOf(key: string, entries: unknown, tags: Listing['segmentTags']): Stored {
  return tags && Object.hasOwn(tags, key)
    ? { key, definition: fieldsOf(entries)[key], etag: tags[key] }
    : { key };
}
