import { AsyncPipe, JsonPipe, KeyValuePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FeatureFlagService, FlagKey } from 'ngx-flagline';
import { UserSwitcher } from '../shopper/user-switcher';

/** Shows what the shop knows of its flags, so that a change can be traced to its cause. */
@Component({
  selector: 'app-flag-panel',
  imports: [AsyncPipe, JsonPipe, KeyValuePipe, UserSwitcher],
  templateUrl: './flag-panel.html',
  styleUrl: './flag-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FlagPanel {
  protected readonly flags: FeatureFlagService = inject(FeatureFlagService);

  protected reasonFor(key: string): string {
    const { reason, layer, rule, variant, unmet } = this.flags.explain(key as FlagKey);
    return [
      reason,
      rule !== undefined && `rule ${rule + 1}`,
      variant,
      unmet && `needs ${unmet}`,
      layer !== 'source' && `from ${layer}`,
    ]
      .filter(Boolean)
      .join(' · ');
  }
}
