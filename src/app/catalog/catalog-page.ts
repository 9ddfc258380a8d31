import { ChangeDetectionStrategy, Component, Signal, computed, inject } from '@angular/core';
import { FeatureFlagService } from 'ngx-flagline';
import { Hero } from './hero';
import { PlantCard } from './plant-card';
import { PLANTS, Plant } from './plants';

@Component({
  selector: 'app-catalog-page',
  imports: [Hero, PlantCard],
  template: `
    <app-hero />
    <ul aria-label="Plants">
      @for (plant of plants(); track plant.name) {
        <li><app-plant-card [plant]="plant" /></li>
      }
    </ul>
  `,
  styles: `
    ul {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(clamp(8.5rem, 20vw, 15rem), 1fr));
      gap: 1rem;
      margin-top: 1rem;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CatalogPage {
  private readonly flags: FeatureFlagService = inject(FeatureFlagService);

  protected readonly plants: Signal<readonly Plant[]> = computed(() =>
    PLANTS.slice(0, this.flags.getValue('pageSize', PLANTS.length)),
  );
}
