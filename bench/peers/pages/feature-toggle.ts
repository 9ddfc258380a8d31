import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { FeatureToggleModule } from 'ngx-feature-toggle';
import { KEYS, startFlipPage, valuesWith } from '../../page/apps/flip-page';

const [off, on] = [valuesWith(false), valuesWith(true)];
const features = signal(on);

@Component({
  selector: 'app-root',
  imports: [FeatureToggleModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<feature-toggle-provider [features]="features()">
    @for (key of keys; track key) {
      <p *featureToggle="key">{{ key }}</p>
    }
  </feature-toggle-provider>`,
})
class Page {
  readonly keys = KEYS;
  readonly features = features;
}

startFlipPage(Page, (isOn) => features.set(isOn ? on : off));
