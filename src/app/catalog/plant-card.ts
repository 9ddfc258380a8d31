import { CurrencyPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  InputSignal,
  Signal,
  computed,
  inject,
  input,
} from '@angular/core';
import { FeatureFlagDirective, FeatureFlagPipe, FeatureFlagService } from 'ngx-flagline';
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

  private readonly flags: FeatureFlagService = inject(FeatureFlagService);

  protected readonly addLabel: Signal<string> = computed(() =>
    this.flags.getValue('addButton', 'Add'),
  );
  protected readonly basket: Basket = inject(Basket);
  protected readonly pricing: Pricing = inject(Pricing);
}
