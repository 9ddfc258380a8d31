import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { FLIPPED, KEYS, startFlipPage } from './flip-page';

const flags = KEYS.map((key) => ({ key, isOn: signal(true) }));
const flipped = flags.find(({ key }) => key === FLIPPED)!;

@Component({
  selector: 'app-root',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@for (flag of flags; track flag.key) {
    @if (flag.isOn()) {
      <p>{{ flag.key }}</p>
    }
  }`,
})
class Page {
  readonly flags = flags;
}

startFlipPage(Page, (isOn) => flipped.isOn.set(isOn));
