import { CurrencyPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, InputSignal, inject, input } from '@angular/core';
import { FeatureFlagDirective, FeatureFlagPipe } from 'ngx-flagline';
import { Basket } from '../checkout/basket';
import { PlantArt } from './plant-art';
import { Plant } from './plants';
import { Pricing } from './pricing';

@Component({
  selector: 'app-plant-card',
  imports: [CurrencyPipe, FeatureFlagDirective, FeatureFlagPipe, PlantArt],
  templateUrl: './plant-card.html',
  styleUrl: './plant-card.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PlantCard {
  readonly plant: InputSignal<Plant> = input.required<Plant>();

  protected readonly basket: Basket = inject(Basket);
  protected readonly pricing: Pricing = inject(Pricing);
}
