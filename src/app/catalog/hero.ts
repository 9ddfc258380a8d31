import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FeatureFlagDirective } from 'ngx-flagline';
import { PlantArt } from './plant-art';
import { PLANTS, Plant } from './plants';

@Component({
  selector: 'app-hero',
  imports: [FeatureFlagDirective, PlantArt],
  templateUrl: './hero.html',
  styleUrl: './hero.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Hero {
  protected readonly plants: readonly Plant[] = [PLANTS[1], PLANTS[0], PLANTS[2]];
}
