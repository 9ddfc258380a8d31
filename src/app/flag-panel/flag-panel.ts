import { AsyncPipe, JsonPipe, KeyValuePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FeatureFlagService } from 'ngx-flagline';

/** Shows what the shop knows of its flags, so that a change can be traced to its cause. */
@Component({
  selector: 'app-flag-panel',
  imports: [AsyncPipe, JsonPipe, KeyValuePipe],
  templateUrl: './flag-panel.html',
  styleUrl: './flag-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FlagPanel {
  protected readonly flags: FeatureFlagService = inject(FeatureFlagService);
}
