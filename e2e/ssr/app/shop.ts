import { Component, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { FeatureFlagDirective, FeatureFlagService } from 'ngx-flagline';

@Component({
  selector: 'app-shop',
  imports: [FeatureFlagDirective, RouterOutlet],
  template: `
    <p id="offer" *featureFlag="'sale'; else everyday; loading: spinner">Sale</p>
    <ng-template #everyday><p id="offer">Everyday</p></ng-template>
    <ng-template #spinner><p id="offer">Loading</p></ng-template>
    <p id="banner">{{ flags.getValue('banner', 'None') }}</p>
    <p id="internal" *featureFlag="'internalPricing'">Staff prices</p>
    <p id="status">{{ flags.status() }}</p>
    <p id="error">{{ flags.error()?.message }}</p>
    <router-outlet />
  `,
})
export class Shop {
  protected readonly flags = inject(FeatureFlagService);
}
