import { DOCUMENT, inject } from '@angular/core';
import { Subject } from 'rxjs';
import { Background } from '../../state/background';
import { backOff } from '../keep-fresh';
import { pastServiceWorker } from '../transport';

export interface StreamTarget {
  /** It may hold a token, so it is never logged or stored. */
  readonly url: string;
  /** Milliseconds in a hidden tab after which the stream is closed. */
  readonly idleLimit: number;
}

/** The query parameters that tell the server which change a request is for. */
export type Change = Record<string, string>;

/** A stream that stays open this long has recovered, and its back-off starts afresh. */
const HEALTHY_AFTER = 10_000;

/** Keeps open the streams that a server has named. Created in an injection context. */
export class EventStreams {
  /** Emits when flags have changed, or may have while no stream was open. */
  readonly changes = new Subject<Change>();
  private readonly background = inject(Background);
  private readonly document = inject(DOCUMENT);
  private readonly closers = new Map<string, () => void>();

  follow(targets: readonly StreamTarget[]): void {
    if (this.background.isServer || !globalThis.EventSource) return;
    for (const [url, close] of this.closers) {
      if (targets.some((target) => target.url === url)) continue;
      close();
      this.closers.delete(url);
    }
    for (const target of targets) {
      if (!this.closers.has(target.url)) this.closers.set(target.url, this.keepOpen(target));
    }
  }

  close(): void {
    this.follow([]);
  }

  private keepOpen({ url, idleLimit }: StreamTarget): () => void {
    const { background, changes, document } = this;
    let stream: EventSource | undefined;
    let cancelTimer: (() => void) | undefined;
    let failures = 0;
    let openedAt = Infinity;

    function disconnect(): void {
      cancelTimer?.();
      stream?.close();
      stream = undefined;
    }

    // EventSource would retry by itself, but at a fixed pace and never after an HTTP error.
    function retry(): void {
      disconnect();
      failures = Date.now() - openedAt > HEALTHY_AFTER ? 0 : failures + 1;
      openedAt = Infinity;
      cancelTimer = background.later(followVisibility, backOff(failures));
    }

    function connect(): void {
      try {
        stream = new EventSource(pastServiceWorker(url));
      } catch {
        // The URL is malformed, which no retry can mend. Polling and later answers still work.
        return;
      }
      stream.onerror = retry;
      stream.onopen = () => {
        openedAt = Date.now();
        changes.next({});
      };
      stream.onmessage = ({ data }) => {
        const change = readChange(data);
        if (change) changes.next(change);
      };
    }

    function followVisibility(): void {
      cancelTimer?.();
      if (document.hidden) cancelTimer = background.later(disconnect, idleLimit);
      else if (!stream) background.run(connect);
    }

    document.addEventListener('visibilitychange', followVisibility);
    followVisibility();
    return () => {
      document.removeEventListener('visibilitychange', followVisibility);
      disconnect();
    };
  }
}

function readChange(data: string): Change | undefined {
  try {
    const { type, etag, lastModified } = JSON.parse(data);
    if (type !== 'refetchEvaluation') return undefined;
    return {
      ...(etag != null && { flagConfigEtag: `${etag}` }),
      ...(lastModified != null && { flagConfigLastModified: `${lastModified}` }),
    };
  } catch {
    // The protocol has clients ignore events that they do not know.
    return undefined;
  }
}
