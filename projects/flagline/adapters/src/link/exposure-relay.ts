import {
  Exposure,
  fingerprint,
  FlagStore,
  injectBackground,
  toError,
  userIdOf,
  warn,
} from 'ngx-flagline/internal/angular';
import { FlagTable } from 'ngx-flagline/internal/core';
import { Observable, Subscription } from 'rxjs';
import { Vendor } from './vendor';

/** What an app reads, and where the vendor is among its sources, if that is known. */
export interface Reads {
  readonly exposures: Observable<Exposure>;
  readonly position?: number;
}

/** Passes the app's real reads on to the vendor, once for each user, flag and value. */
export class ExposureRelay {
  private readonly background = injectBackground();
  private readonly watching: Subscription;
  private readonly emitted = new WeakSet<FlagTable>();
  private readonly sent = new Set<string>();
  /** A client can count only the value that it holds, so reads wait here while it loads. */
  private readonly waiting = new Map<string, Exposure>();
  private current?: { readonly flags: FlagTable; readonly contextPrint: string };

  constructor(
    private readonly label: string,
    private readonly vendor: Vendor,
    private readonly store: FlagStore,
    { exposures, position }: Reads,
  ) {
    this.watching = exposures.subscribe((exposure) => {
      const { flags } = exposure.layer;
      // This may be a cached stand-in for the vendor's answer.
      const served = position === undefined ? undefined : store.state().sources[position].answer;
      if (!this.emitted.has(flags) && flags !== served?.flags) return;
      this.waiting.set(exposure.key, exposure);
      this.flush();
    });
  }

  pause(): void {
    this.current = undefined;
  }

  /** The client now holds `flags`, for the store's user. */
  resume(flags: FlagTable): void {
    this.emitted.add(flags);
    this.current = { flags, contextPrint: fingerprint(this.vendor.context()) };
    this.flush();
  }

  close(): void {
    this.watching.unsubscribe();
  }

  private flush(): void {
    const held = this.vendor.context();
    if (this.current?.contextPrint !== fingerprint(held)) return;
    const { flags } = this.current;
    const { attributes, identity } = this.store.state().asker;
    const user = userIdOf(attributes);
    const who = [user ?? held, identity];
    const reads = [...this.waiting.values()];
    this.waiting.clear();
    for (const { key, evaluation, asker } of reads) {
      const { value, variant } = flags.entries.get(key)?.otherwise ?? {};
      const isTheirs = userIdOf(asker.attributes) === user && asker.identity === identity;
      if (!isTheirs || fingerprint(evaluation.value) !== fingerprint(value)) continue;
      const id = fingerprint([who, key, value, variant]);
      if (this.sent.has(id)) continue;
      this.sent.add(id);
      try {
        this.background.run(() => this.vendor.expose(key));
      } catch (error) {
        warn(`${this.label} could not count a read of "${key}": ${toError(error).message}`);
      }
    }
  }
}
