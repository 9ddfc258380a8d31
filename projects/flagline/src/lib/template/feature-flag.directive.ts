import {
  computed,
  Directive,
  effect,
  inject,
  Injector,
  input,
  InputSignal,
  TemplateRef,
  untracked,
  ViewContainerRef,
} from '@angular/core';
import { FeatureFlagService } from '../feature-flag.service';
import { FlagCondition, FlagMatch, FlagValue } from '../flag-types';
import { isSameData } from '../same-data';
import { TRACKED_READS, TrackedReads } from '../reading/tracked-reads';

/** What `let value` gives: the flag's value for a single key, else whether the condition holds. */
export interface FeatureFlagTemplateContext<Condition = unknown> {
  // An app that declares no types can still bind the value to any input.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly $implicit: FlagValue<Condition, any>;
}

type OptionalTemplate = TemplateRef<unknown> | null | undefined;

/**
 * Renders its content while a condition holds.
 *
 * ```html
 * <app-new *featureFlag="'newCheckout'; else classic; loading spinner" />
 * <app-banner *featureFlag="'banner'; is: 'bold'; let value" [text]="value" />
 * ```
 */
@Directive({ selector: '[featureFlag]' })
export class FeatureFlagDirective<
  // Angular copies this bound into the app's template checks, where `IfFlagIsNew` cannot be imported.
  Condition extends FlagCondition<'If the flag is new, run: npx flagline types'> = FlagCondition,
> {
  readonly featureFlag: InputSignal<Condition> = input.required<Condition>();
  /** A variant's name or a value to match, in place of on and off. */
  readonly featureFlagIs: InputSignal<FlagMatch<NoInfer<Condition>> | undefined> =
    input<FlagMatch<NoInfer<Condition>>>();
  readonly featureFlagElse: InputSignal<OptionalTemplate> = input<OptionalTemplate>();
  /** Shown while flags load. Without it the current value decides. */
  readonly featureFlagLoading: InputSignal<OptionalTemplate> = input<OptionalTemplate>();

  constructor() {
    const flags = inject(FeatureFlagService);
    const injector = inject(Injector);
    const content = inject(TemplateRef);
    const container = inject(ViewContainerRef);
    let knownReads: TrackedReads | undefined;
    // Only `is` and `let` need it, so that a spec may mock the service and set nothing else up.
    const reads = (): TrackedReads => (knownReads ??= injector.get(TRACKED_READS));

    const matches = (): boolean => {
      const wanted = this.featureFlagIs();
      if (wanted === undefined) return flags.isFeatureEnabled(this.featureFlag());
      return reads().holds(this.featureFlag(), (key) => {
        const { value, variant } = reads().read(key);
        return variant === wanted || isSameData(value, wanted);
      });
    };
    const template = computed(() => {
      const loading = this.featureFlagLoading();
      if (loading && flags.status() === 'loading') return loading;
      return matches() ? content : this.featureFlagElse();
    });
    const readValue = (): unknown => {
      const condition = this.featureFlag();
      const isKey = typeof condition === 'string' && condition[0] !== '!';
      return isKey ? reads().read(condition).value : matches();
    };
    const context = {
      get $implicit(): unknown {
        return readValue();
      },
    };
    effect(() => {
      const shown = template();
      untracked(() => {
        container.clear();
        if (shown) container.createEmbeddedView(shown, context);
      });
    });
  }

  static ngTemplateContextGuard<Condition extends FlagCondition>(
    _directive: FeatureFlagDirective<Condition>,
    _context: unknown,
  ): _context is FeatureFlagTemplateContext<Condition> {
    return true;
  }
}
