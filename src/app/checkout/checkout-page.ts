import { CurrencyPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  Signal,
  WritableSignal,
  computed,
  inject,
  signal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { FeatureFlagDirective, FeatureFlagService } from 'ngx-flagline';
import { PlantArt } from '../catalog/plant-art';
import { Pricing } from '../catalog/pricing';
import { Basket } from './basket';
import { Delivery } from './delivery';

@Component({
  selector: 'app-checkout-page',
  imports: [CurrencyPipe, FeatureFlagDirective, PlantArt, RouterLink],
  templateUrl: './checkout-page.html',
  styleUrl: './checkout-page.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CheckoutPage {
  private readonly flags: FeatureFlagService = inject(FeatureFlagService);

  protected readonly basket: Basket = inject(Basket);
  protected readonly delivery: Delivery = inject(Delivery);
  protected readonly pricing: Pricing = inject(Pricing);

  protected readonly ordered: WritableSignal<boolean> = signal(false);
  protected readonly deliveryCost: Signal<number> = computed(() =>
    this.delivery.costOf(this.basket.count()),
  );
  protected readonly total: Signal<number> = computed(() =>
    this.basket
      .plants()
      .reduce((sum, plant) => sum + this.pricing.priceOf(plant), this.deliveryCost()),
  );

  protected order(event: Event): void {
    event.preventDefault();
    this.flags.track('order', { total: this.total() });
    this.basket.empty();
    this.ordered.set(true);
  }
}
