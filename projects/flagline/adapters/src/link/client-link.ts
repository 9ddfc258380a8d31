import { fingerprint, toError } from 'ngx-flagline/internal/angular';
import { decidedFlags, FlagTable } from 'ngx-flagline/internal/core';
import { Observable, Subscriber, Subscription } from 'rxjs';
import { ExposureRelay } from './exposure-relay';
import { Vendor, VendorContext } from './vendor';

interface Call {
  /** Undefined when the client's own context stands. */
  readonly wanted?: VendorContext;
  readonly answers: Subscriber<FlagTable | Error>;
  isSettled: boolean;
}

/** Keeps one client on the context of the latest call, and answers only with that context's values. */
export class ClientLink {
  /** True once Flagline has had a context for the client. From then on, none means signed out. */
  isInCharge = false;

  private latest?: Call;
  /** Neither SDK orders overlapping changes of context, so they take turns. */
  private turns = Promise.resolve();
  private appliedPrint?: string;
  /** After a failed change a client may name the new user and still hold the old one's values. */
  private hasFailedChange = false;
  private hasAnswered = false;
  private readonly listening: Subscription;

  constructor(
    private readonly label: string,
    private readonly vendor: Vendor,
    private readonly relay: ExposureRelay,
  ) {
    this.listening = vendor.events.subscribe({
      next: (error) => this.onEvent(error),
      error: (error) => (this.turns = this.turns.then(() => this.report(error))),
    });
  }

  follow(wanted: VendorContext | undefined): Observable<FlagTable | Error> {
    this.isInCharge ||= !!wanted;
    return new Observable((answers) => {
      const isFirst = !this.latest;
      this.enqueue((this.latest = { wanted, answers, isSettled: false }), !isFirst);
    });
  }

  close(): void {
    this.listening.unsubscribe();
    this.relay.close();
  }

  private enqueue(call: Call, mayRetry: boolean): void {
    call.isSettled = false;
    this.relay.pause();
    this.turns = this.turns.then(async () => {
      try {
        await this.vendor.whenSettled();
        if (call.answers.closed) return;
        await this.align(call.wanted, mayRetry);
        call.isSettled = true;
        this.publish(call);
      } catch (error) {
        call.isSettled = true;
        this.report(error, call);
      }
    });
  }

  private async align(wanted: VendorContext | undefined, mayRetry: boolean): Promise<void> {
    const print = wanted && fingerprint(wanted);
    // At first the client may know more about the same user. Later, a dropped attribute is a change.
    const isThere = this.holds(wanted) && (this.appliedPrint ?? print) === print;
    const isBroken = this.hasFailedChange || (mayRetry && !!this.vendor.failure());
    if (!isThere || isBroken) {
      this.hasFailedChange = true;
      if (!isThere) this.appliedPrint = '';
      await this.vendor.identify(wanted && !isThere ? wanted : this.vendor.context());
      this.hasFailedChange = false;
    }
    this.appliedPrint = print;
  }

  private onEvent(error: Error | void): void {
    const call = this.latest;
    if (!call?.isSettled || call.answers.closed) return;
    if (error) this.report(error);
    // The client is in touch with its service again, so the change may work now.
    else if (this.hasFailedChange) this.enqueue(call, true);
    else this.publish(call);
  }

  private publish(call: Call): void {
    if (call.answers.closed) return;
    try {
      const failure = this.vendor.failure();
      // After the first answer the store has the stale values, and a repeat would pass as fresh.
      if (failure && (this.hasAnswered || !this.vendor.isMerelyStale?.())) throw failure;
      if (!this.holds(call.wanted)) {
        throw new Error(
          "the client was given another context than Flagline's, so its values are not used. Change the user through Flagline's context only.",
        );
      }
      const flags = decidedFlags(this.vendor.read());
      this.relay.resume(flags);
      this.hasAnswered = true;
      call.answers.next(flags);
      if (failure) throw failure;
    } catch (error) {
      this.report(error, call);
    }
  }

  private holds(wanted: VendorContext = {}): boolean {
    const held = this.vendor.context();
    return Object.keys(wanted).every(
      (name) => fingerprint(wanted[name]) === fingerprint(held[name]),
    );
  }

  private report(cause: unknown, call: Call | undefined = this.latest): void {
    call?.answers.next(new Error(`${this.label}: ${toError(cause).message}`, { cause }));
  }
}
