import { map, merge, Observable } from 'rxjs';
import { OpenFeatureClient } from './open-feature-sdk';

const EVENTS = [
  'PROVIDER_READY',
  'PROVIDER_CONFIGURATION_CHANGED',
  'PROVIDER_RECONCILING',
  'PROVIDER_CONTEXT_CHANGED',
  'PROVIDER_STALE',
  'PROVIDER_ERROR',
] as const;

type ProviderEvent = (typeof EVENTS)[number];

/**
 * What a provider last said of its values. The SDK's status cannot tell: it is `READY` after a change
 * of context that the provider reported as failed, and stays `STALE` when fresh values arrive.
 */
export class ProviderHealth {
  /** Emits after each event. `trouble` follows the provider only while this is subscribed. */
  readonly changes: Observable<void>;
  trouble?: Error;

  private isOwnChange = false;
  private isReconciling = false;

  constructor(client: OpenFeatureClient) {
    this.changes = merge(
      ...EVENTS.map((event) =>
        messagesOf(client, event).pipe(map((message) => this.record(event, message))),
      ),
    );
  }

  /** Runs a change of context. Afterwards `trouble` is what went wrong during it, if anything. */
  async during<T>(change: () => Promise<T>): Promise<T> {
    this.trouble = undefined;
    this.isOwnChange = true;
    try {
      return await change();
    } finally {
      this.isOwnChange = false;
    }
  }

  private record(event: ProviderEvent, message: string | undefined): void {
    switch (event) {
      case 'PROVIDER_READY':
      case 'PROVIDER_CONFIGURATION_CHANGED':
        this.trouble = undefined;
        return;
      case 'PROVIDER_STALE':
        this.trouble = new Error(message ?? "the provider's values are stale");
        return;
      case 'PROVIDER_ERROR':
        this.trouble = new Error(message ?? 'the provider has failed');
        return;
      case 'PROVIDER_RECONCILING':
        this.onChangeStart();
        this.isReconciling = true;
        return;
      case 'PROVIDER_CONTEXT_CHANGED':
        // The SDK announces only a change that takes time.
        if (!this.isReconciling) this.onChangeStart();
        this.isReconciling = false;
    }
  }

  /** The SDK tells of a change after the provider has begun it, and so may have failed already. */
  private onChangeStart(): void {
    if (!this.isOwnChange) this.trouble = undefined;
  }
}

function messagesOf(client: OpenFeatureClient, event: string): Observable<string | undefined> {
  return new Observable((messages) => {
    const handler = (details?: { message?: string }): void => messages.next(details?.message);
    client.addHandler(event, handler);
    return () => client.removeHandler(event, handler);
  });
}
