import { ChangeDetectionStrategy, Component, Signal, computed, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { FeatureFlagDirective, FeatureFlagService } from 'ngx-flagline';
import { Basket } from './checkout/basket';
import { FlagPanel } from './flag-panel/flag-panel';

@Component({
  selector: 'app-shop',
  imports: [FeatureFlagDirective, FlagPanel, RouterLink, RouterLinkActive, RouterOutlet],
  templateUrl: './shop.html',
  styleUrl: './shop.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Shop {
  private readonly flags: FeatureFlagService = inject(FeatureFlagService);

  protected readonly basket: Basket = inject(Basket);
  protected readonly announcement: Signal<string> = computed(() =>
    this.flags.getValue('announcement', ''),
  );
}
