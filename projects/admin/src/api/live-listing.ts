import { computed, inject, Injectable, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { EMPTY, fromEvent, startWith, switchMap } from 'rxjs';
import { AdminApi } from './admin-api';
import { serverChanges } from './changes';
import { Listing } from './replies';

/** The flags of the chosen environment, kept up to date. */
@Injectable()
export class LiveListing {
  readonly listing = signal<Listing | undefined>(undefined);
  readonly failure = signal('');
  /** Undefined before the first attempt to connect has ended. */
  readonly isLive = signal<boolean | undefined>(undefined);
  readonly flags = computed(() => this.listing()?.flags ?? []);
  readonly byKey = computed(() => new Map(this.flags().map((flag) => [flag.key, flag])));
  readonly environment = computed(() => this.listing()?.environment.toLowerCase() ?? '');
  readonly isLocked = computed(() => !!(this.listing()?.readOnly || this.listing()?.error));

  private readonly api = inject(AdminApi);
  private wanted?: string;
  private running = Promise.resolve();
  private queued?: Promise<void>;

  constructor() {
    this.refresh();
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

  choose(environment: string): void {
    this.wanted = environment;
    this.refresh();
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
      this.listing.set(await this.api.list(this.wanted));
      this.failure.set('');
    } catch (error) {
      this.failure.set((error as Error).message);
    }
  }
}
