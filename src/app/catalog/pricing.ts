import { Injectable, Signal, inject } from '@angular/core';
import { FeatureFlagService } from 'ngx-flagline';
import { Plant } from './plants';

@Injectable({ providedIn: 'root' })
export class Pricing {
  private readonly onSale: Signal<boolean> = inject(FeatureFlagService).flag('sale');

  priceOf(plant: Plant): number {
    return this.onSale() ? plant.price * 0.8 : plant.price;
  }
}
