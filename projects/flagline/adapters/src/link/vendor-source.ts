import { DestroyRef, inject } from '@angular/core';
import { FlagContext, FlagSource } from 'ngx-flagline';
import {
  BuiltInSource,
  Exposure,
  FLAG_STORE,
  FlagPlugin,
  FlagStore,
  injectBackground,
  watchExposures,
} from 'ngx-flagline/internal/angular';
import { Subject } from 'rxjs';
import { ClientLink } from './client-link';
import { ExposureRelay, Reads } from './exposure-relay';
import { Vendor, VendorContext } from './vendor';

export interface Adapter {
  readonly label: string;
  /** Runs once for each app, in an injection context. */
  readonly connect: () => Vendor;
  readonly standardContext: (context: FlagContext) => VendorContext;
  readonly customContext?: (context: FlagContext) => object;
}

/** Makes a source of a vendor's client. */
export function vendorSource(adapter: Adapter): FlagSource {
  const { label, connect, standardContext, customContext } = adapter;
  const links = new WeakMap<FlagStore, ClientLink>();
  const reads = new WeakMap<FlagStore, Reads>();

  function watchReads(position?: number): FlagPlugin {
    return (store) => {
      const exposures = new Subject<Exposure>();
      reads.set(store, { exposures, position });
      return watchExposures(store, (exposure) => exposures.next(exposure));
    };
  }

  function linkOf(store: FlagStore): ClientLink {
    const known = links.get(store);
    if (known) return known;
    const vendor = connect();
    // An app that calls this source from one of its own hides the plugin from the set-up.
    if (!reads.has(store)) store.join(watchReads());
    const relay = new ExposureRelay(label, vendor, store, reads.get(store)!);
    const link = new ClientLink(label, vendor, relay);
    inject(DestroyRef).onDestroy(() => link.close());
    links.set(store, link);
    return link;
  }

  const source: BuiltInSource = (context) => {
    // A client holds one user, and a server renders for many at once.
    if (injectBackground().isServer)
      throw new Error(
        `${label} is asked only in the browser, so the server uses the other layers.`,
      );
    const store = inject(FLAG_STORE);
    const link = linkOf(store);
    if (customContext) return link.follow({ ...customContext(context) });
    // withVisitorId() adds a visitorId by itself, so that alone is not the app's word.
    const isGiven =
      link.isInCharge ||
      !!store.options.context ||
      Object.keys(context).some((name) => name !== 'visitorId');
    return link.follow(isGiven ? standardContext(context) : undefined);
  };
  source.label = label;
  source.isLive = true;
  // A view drawn before the first call has to be read again when the vendor's values arrive.
  source.plugin = watchReads;
  return source;
}
