import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FeatureFlagDirective, provideFeatureFlags } from 'ngx-flagline';
import { BehaviorSubject } from 'rxjs';
import { KEYS, startFlipPage, valuesWith } from './flip-page';

// As with a real source, each flip is a whole new answer of 1,000 flags.
const [off, on] = [valuesWith(false), valuesWith(true)];
const answers = new BehaviorSubject(on);

@Component({
  selector: 'app-root',
  imports: [FeatureFlagDirective],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@for (key of keys; track key) {
    <p *featureFlag="key">{{ key }}</p>
  }`,
})
class Page {
  readonly keys = KEYS;
}

startFlipPage(
  Page,
  (isOn) => answers.next(isOn ? on : off),
  provideFeatureFlags({ source: () => answers }),
);
