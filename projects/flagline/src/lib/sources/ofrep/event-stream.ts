import { Background } from '../../platform/background';
import { backOff } from '../keep-fresh';
import { pastServiceWorker } from '../transport';
import { Change, readChange } from './change';

export interface StreamTarget {
  /** It may hold a token, so it is never logged or stored. */
  readonly url: string;
  /** Milliseconds in a hidden tab after which the stream is closed. */
  readonly idleLimit: number;
}

export interface StreamListener {
  /** Flags have changed; or, with no `change`, may have while no stream was open. */
  onChange(change?: Change): void;
  /** The stream was closed because the tab stayed hidden. */
  onIdle(): void;
}

/** A stream that stays open this long has recovered, and its back-off starts afresh. */
const HEALTHY_AFTER = 10_000;

/** Keeps open one stream that a server has named, wherever later answers move it. */
export class EventStream {
  private current?: EventSource;
  /** The connection to the last URL, which covers for `current` until that is open. */
  private outgoing?: EventSource;
  private cancelTimer?: () => void;
  private failures = 0;
  private openedAt?: number;

  constructor(
    private target: StreamTarget,
    private readonly listener: StreamListener,
    private readonly background: Background,
    private readonly document: Document,
    private readonly init: EventSourceInit,
  ) {
    document.addEventListener('visibilitychange', this.followVisibility);
    this.followVisibility();
  }

  /** A server may put a fresh token in the URL with every answer. */
  moveTo(target: StreamTarget): void {
    const { current } = this;
    const hasMoved = target.url !== this.target.url;
    this.target = target;
    // A connection that is waiting for its turn goes on waiting.
    if (!hasMoved || !current) return;
    if (isOpen(current)) {
      this.outgoing = current;
      current.onerror = () => current.close();
    } else current.close();
    this.connect();
  }

  close(): void {
    this.document.removeEventListener('visibilitychange', this.followVisibility);
    this.disconnect();
  }

  private readonly followVisibility = (): void => {
    this.cancelTimer?.();
    if (this.document.hidden) {
      this.cancelTimer = this.background.later(() => {
        this.disconnect();
        this.listener.onIdle();
      }, this.target.idleLimit);
    } else if (!this.current) this.connect();
  };

  private connect(): void {
    this.openedAt = undefined;
    this.background.run(() => {
      try {
        this.current = new EventSource(pastServiceWorker(this.target.url), this.init);
      } catch {
        // The URL is malformed, which no retry can mend. Polling and later answers still work.
        return this.disconnect();
      }
      this.current.onerror = () => this.retry();
      this.current.onopen = () => {
        this.openedAt = Date.now();
        // Asking after every move would never end if each answer moved the stream again.
        const hadGap = !isOpen(this.outgoing);
        this.outgoing?.close();
        if (hadGap) this.listener.onChange();
      };
      this.current.onmessage = ({ data }) => {
        const change = readChange(data);
        if (change) this.listener.onChange(change);
      };
    });
  }

  // EventSource would retry by itself, but at a fixed pace and never after an HTTP error.
  private retry(): void {
    const { openedAt = Infinity } = this;
    this.disconnect();
    this.failures = Date.now() - openedAt > HEALTHY_AFTER ? 0 : this.failures + 1;
    this.cancelTimer = this.background.later(this.followVisibility, backOff(this.failures));
    // Asking keeps flags fresh while the stream is refused, and renews a URL that has expired.
    if (openedAt === Infinity) this.listener.onChange();
  }

  private disconnect(): void {
    this.cancelTimer?.();
    this.current?.close();
    this.outgoing?.close();
    this.current = undefined;
  }
}

function isOpen(source: EventSource | undefined): boolean {
  return source?.readyState === EventSource.OPEN;
}
