import { ChangeDetectionStrategy, Component, WritableSignal, inject } from '@angular/core';
import { Account, Shopper } from './shopper';

@Component({
  selector: 'app-user-switcher',
  templateUrl: './user-switcher.html',
  styleUrl: './user-switcher.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UserSwitcher {
  protected readonly current: WritableSignal<Account | null> = inject(Shopper).account;
  protected readonly choices: readonly (Account | null)[] = [
    null,
    { id: 'u-17', country: 'DE', orders: 12 },
    { id: 'u-42', country: 'FR', orders: 2 },
    { id: 'u-58', country: 'US', orders: 7 },
  ];
}
