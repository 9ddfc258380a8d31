import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';

@Component({
  selector: 'app-unavailable-page',
  imports: [RouterLink],
  template: `
    <h1>Not open right now</h1>
    <p class="muted">The flag for that page is off, so its guard sent you here.</p>
    <a class="button" routerLink="/">Browse plants</a>
  `,
  styles: `
    :host {
      display: grid;
      gap: 1rem;
      justify-items: center;
      padding: 5rem 1.5rem;
      text-align: center;
    }
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UnavailablePage {}
