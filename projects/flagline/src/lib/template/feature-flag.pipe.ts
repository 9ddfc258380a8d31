import { inject, Pipe, PipeTransform } from '@angular/core';
import { FeatureFlagService } from '../feature-flag.service';
import { FlagCondition } from '../flag-types';

/** `@if ('darkMode' | featureFlag) { … }` */
// A pure pipe would not run again when the flag changes. Each run only reads a signal.
@Pipe({ name: 'featureFlag', pure: false })
export class FeatureFlagPipe implements PipeTransform {
  private readonly flags = inject(FeatureFlagService);

  transform(condition: FlagCondition): boolean {
    return this.flags.isFeatureEnabled(condition);
  }
}
