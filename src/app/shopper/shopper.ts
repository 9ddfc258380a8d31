import { Injectable, Signal, WritableSignal, computed, signal } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';

export interface Account {
  readonly id: string;
  readonly country: string;
  readonly orders: number;
}

/** Stands in for a sign-in service. */
@Injectable({ providedIn: 'root' })
export class Shopper {
  readonly account: WritableSignal<Account | null> = signal(null);
  readonly flagContext: Signal<FlagContext> = computed(() => ({ user: this.account() }));
}
