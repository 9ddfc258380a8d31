import {
  ChangeDetectionStrategy,
  Component,
  InputSignal,
  Signal,
  computed,
  input,
} from '@angular/core';
import { Look } from './plants';

interface Foliage {
  /** One upright leaf that grows from the origin. */
  readonly path: string;
  /** The copies of that leaf, back to front. */
  readonly fan: readonly (readonly [degrees: number, scale: number])[];
}

const FOLIAGE: Record<Look['leaf'], Foliage> = {
  broad: {
    path: 'M-1 0V-42C-24-52-22-84 0-104 22-84 24-52 1-42V0Z',
    fan: [
      [0, 1],
      [-27, 0.92],
      [29, 0.9],
      [54, 0.7],
      [-55, 0.72],
      [4, 0.6],
    ],
  },
  blade: {
    path: 'M-4 4C-13-36-12-72 0-106 12-72 13-36 4 4Z',
    fan: [
      [-13, 0.92],
      [14, 0.88],
      [0, 1],
      [-25, 0.68],
      [26, 0.66],
      [3, 0.6],
    ],
  },
  round: {
    path: 'M-1 0V-66A17 17 0 1 1 1-66V0Z',
    fan: [
      [-4, 1],
      [22, 0.94],
      [-32, 0.9],
      [-62, 0.7],
      [50, 0.82],
      [72, 0.58],
      [-18, 0.6],
      [17, 0.56],
    ],
  },
  rosette: {
    path: 'M-6 4C-17-28-9-58 0-88 9-58 17-28 6 4Z',
    fan: [
      [0, 1],
      [-22, 0.95],
      [-44, 0.85],
      [22, 0.95],
      [44, 0.85],
      [-66, 0.7],
      [-10, 0.6],
      [66, 0.7],
      [16, 0.5],
    ],
  },
};

@Component({
  selector: 'app-plant-art',
  template: `
    <svg viewBox="-80 -112 160 164" aria-hidden="true">
      <ellipse cy="46" rx="36" ry="4" opacity="0.1" />
      @for (leaf of foliage().fan; track $index) {
        <path
          [attr.d]="foliage().path"
          [attr.fill]="look().greens[$index % 2]"
          [attr.transform]="'rotate(' + leaf[0] + ') scale(' + leaf[1] + ')'"
        />
      }
      <path d="M-26 6H26L21 40Q20 46 14 46H-14Q-20 46-21 40Z" [attr.fill]="look().pot" />
      <path d="M-26 6H26L21 40Q20 46 14 46H8Q14 34 15 13H-25Z" opacity="0.08" />
      <rect x="-29" y="-2" width="58" height="11" rx="3" [attr.fill]="look().pot" />
    </svg>
  `,
  styles: ':host, svg { display: block } svg { width: 100%; height: 100% }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PlantArt {
  readonly look: InputSignal<Look> = input.required<Look>();

  protected readonly foliage: Signal<Foliage> = computed(() => FOLIAGE[this.look().leaf]);
}
