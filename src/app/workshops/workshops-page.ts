import { ChangeDetectionStrategy, Component } from '@angular/core';
import { PlantArt } from '../catalog/plant-art';
import { Look, PLANTS } from '../catalog/plants';

interface Workshop {
  readonly title: string;
  readonly when: string;
  readonly summary: string;
  readonly look: Look;
}

@Component({
  selector: 'app-workshops-page',
  imports: [PlantArt],
  template: `
    <h1>Workshops</h1>
    <p class="muted">An hour in the greenhouse. Just turn up: soil and aprons are on us.</p>
    @for (workshop of workshops; track workshop.title) {
      <article class="card">
        <app-plant-art [look]="workshop.look" [style.background]="workshop.look.backdrop" />
        <div>
          <p class="eyebrow">{{ workshop.when }}</p>
          <h2>{{ workshop.title }}</h2>
          <p class="muted">{{ workshop.summary }}</p>
        </div>
      </article>
    }
  `,
  styles: `
    :host {
      display: grid;
      gap: 1rem;
    }
    article {
      display: grid;
      grid-template-columns: clamp(6rem, 20vw, 11rem) 1fr;
    }
    app-plant-art {
      padding: 0.75rem;
    }
    div {
      display: grid;
      gap: 0.4rem;
      align-content: center;
      padding: 1.25rem;
    }
    h2 {
      font-size: 1.25rem;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class WorkshopsPage {
  protected readonly workshops: readonly Workshop[] = [
    {
      title: 'Repotting without fear',
      when: 'Tuesdays, 18:00',
      summary: 'Bring a plant that has outgrown its pot.',
      look: PLANTS[0].look,
    },
    {
      title: 'New plants from cuttings',
      when: 'Saturdays, 10:00',
      summary: 'Arrive with one and leave with five.',
      look: PLANTS[2].look,
    },
    {
      title: 'A desert on your desk',
      when: 'Sundays, 14:00',
      summary: 'Plant a bowl of succulents to take home.',
      look: PLANTS[3].look,
    },
  ];
}
