import { Injectable, signal } from '@angular/core';

const SHOWN_FOR = 5000;

/** The outcome of the last action. A failure stays until it is dismissed. */
@Injectable()
export class Notices {
  readonly success = signal('');
  readonly failure = signal('');
  private timer?: ReturnType<typeof setTimeout>;

  succeed(message: string): void {
    this.failure.set('');
    this.success.set(message);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.success.set(''), SHOWN_FOR);
  }

  fail(message: string): void {
    this.success.set('');
    this.failure.set(message);
  }
}
