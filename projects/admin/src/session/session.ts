import { Injectable, signal } from '@angular/core';
import { ApiError, request } from '../api/request';

/** The admin token, kept for as long as the tab is open. */
@Injectable({ providedIn: 'root' })
export class Session {
  // Two servers may share an origin behind a proxy.
  private readonly storageKey = `flagline.token.v1:${new URL('.', document.baseURI).pathname}`;
  readonly token = signal(withStorage((storage) => storage.getItem(this.storageKey)) ?? '');
  readonly refusal = signal('');

  async start(token: string): Promise<void> {
    this.refusal.set('');
    if (!/^[\x21-\x7e]+$/.test(token))
      return this.refusal.set('A token has no spaces and only ASCII characters. Paste it again.');
    try {
      await request(token, 'audit', { query: { limit: 1 } });
    } catch (error) {
      // A store that is away is reported after the token has been accepted.
      if ((error as ApiError).status !== 503) return this.refusal.set((error as Error).message);
    }
    withStorage((storage) => storage.setItem(this.storageKey, token));
    this.token.set(token);
  }

  end(reason = ''): void {
    withStorage((storage) => storage.removeItem(this.storageKey));
    this.token.set('');
    this.refusal.set(reason);
  }
}

/** Where storage is blocked, the token lasts until the page is reloaded. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
