import { FlagSource } from 'ngx-flagline';
import {
  Exposure,
  exposuresOf,
  fingerprint,
  FlagStore,
  injectBackground,
  toError,
  userIdOf,
  warn,
} from 'ngx-flagline/internal/angular';
import { FlagTable } from 'ngx-flagline/internal/core';
import { Subscription } from 'rxjs';
import { Vendor } from './vendor';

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
    source: FlagSource,
  ) {
    const slot = store.slots.find((each) => each.source === source);
    this.watching = exposuresOf(store).subscribe((exposure) => {
      // The slot's answer may be a cached stand-in for the vendor's.
      if (!this.emitted.has(exposure.layer.flags) && exposure.layer !== slot?.answer) return;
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
    const user = userIdOf(this.store.context);
    const who = user ?? held;
    const reads = [...this.waiting.values()];
    this.waiting.clear();
    for (const { key, evaluation, context } of reads) {
      const { value, variant } = flags.entries.get(key)?.otherwise ?? {};
      if (userIdOf(context) !== user || fingerprint(evaluation.value) !== fingerprint(value))
        continue;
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
