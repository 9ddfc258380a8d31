import { DOCUMENT, inject } from '@angular/core';
import { Background } from '../state/background';

/**
 * One versioned JSON value in `localStorage`. It lives in memory alone where storage is missing,
 * blocked or full, and on a server. Created in an injection context.
 */
export class StoredValue {
  private readonly window = inject(Background).isServer ? null : inject(DOCUMENT).defaultView;
  /** Set once storage has refused a write, after which storage is out of date. */
  private unsaved?: { readonly data: unknown };

  constructor(
    private readonly key: string,
    private readonly version: number,
  ) {}

  /** Undefined for garbage, or for another version's value. The caller checks the shape. */
  read(): unknown {
    if (this.unsaved) return this.unsaved.data;
    try {
      const { version, data } = JSON.parse(this.window!.localStorage.getItem(this.key)!);
      return version === this.version ? data : undefined;
    } catch {
      return undefined;
    }
  }

  /** Undefined removes the value. */
  write(data: unknown): void {
    this.unsaved = { data };
    try {
      const { localStorage } = this.window!;
      // If the write fails, an outdated value must not be left for the next visit.
      localStorage.removeItem(this.key);
      if (data !== undefined)
        localStorage.setItem(this.key, JSON.stringify({ version: this.version, data }));
      this.unsaved = undefined;
    } catch {
      // Kept in `unsaved`.
    }
  }
}
