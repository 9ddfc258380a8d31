import { DOCUMENT } from '@angular/common';
import { inject } from '@angular/core';
import { toJson } from '../to-json';
import { injectBackground } from './background';

/**
 * One versioned JSON value in `localStorage`. It lives in memory alone where storage is missing,
 * blocked or full, and on a server. Created in an injection context.
 */
export class StoredValue {
  private readonly window = injectBackground().isServer ? null : inject(DOCUMENT).defaultView;
  private lastWritten?: unknown;
  /** True when storage has refused the last write, and so is out of date. */
  private isUnsaved = false;

  constructor(
    private readonly key: string,
    private readonly version: number,
  ) {}

  /** Garbage and another version's value are never given. The caller checks the shape. */
  read(): unknown {
    if (this.isUnsaved) return this.lastWritten;
    try {
      const { version, data } = JSON.parse(this.window!.localStorage.getItem(this.key) ?? '{}');
      return version === this.version ? data : undefined;
    } catch {
      return this.lastWritten;
    }
  }

  /** Undefined removes the value. */
  write(data: unknown): void {
    this.lastWritten = data;
    try {
      const { localStorage } = this.window!;
      // If the write fails, an outdated value must not be left for the next visit.
      localStorage.removeItem(this.key);
      if (data !== undefined)
        localStorage.setItem(this.key, toJson({ version: this.version, data }));
      this.isUnsaved = false;
    } catch {
      this.isUnsaved = true;
    }
  }
}
