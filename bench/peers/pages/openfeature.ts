import { ChangeDetectionStrategy, Component, importProvidersFrom } from '@angular/core';
import { BooleanFeatureFlagDirective, OpenFeatureModule } from '@openfeature/angular-sdk';
import { InMemoryProvider } from '@openfeature/web-sdk';
import { KEYS, startFlipPage, valuesWith } from '../../page/apps/flip-page';

const [off, on] = [false, true].map((isOn) =>
  Object.fromEntries(
    Object.entries(valuesWith(isOn)).map(([key, value]) => [
      key,
      { variants: { true: true, false: false }, defaultVariant: `${value}`, disabled: false },
    ]),
  ),
);
const provider = new InMemoryProvider(on);

@Component({
  selector: 'app-root',
  imports: [BooleanFeatureFlagDirective],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@for (key of keys; track key) {
    <p *booleanFeatureFlag="key; default: false">{{ key }}</p>
  }`,
})
class Page {
  readonly keys = KEYS;
}

startFlipPage(
  Page,
  (isOn) => provider.putConfiguration(isOn ? on : off),
  importProvidersFrom(OpenFeatureModule.forRoot({ provider })),
);
