import { Component, computed, inject, input, output } from '@angular/core';
import { Fields } from 'ngx-flagline/internal/core';
import { blockOf, settingsIn } from 'ngx-flagline/internal/definitions';
import { LiveListing } from '../api/live-listing';
import { Path, Problem } from '../api/replies';
import { placeOf, rulesOf, SETTINGS, variantNames, withSettings } from '../definition/definition';
import { ChoiceField, choicesOf } from '../fields/choice-field';
import { ProblemList } from '../fields/problem-list';
import { problemsAt } from '../fields/problem-places';
import { TextField } from '../fields/text-field';
import { ValueField } from '../fields/value-field';
import { RuleList } from '../rules/rule-list';
import { injectFocus } from '../shell/focus';
import { addTest } from '../variants/variant-edits';
import { VariantList } from '../variants/variant-list';
import { NOTES } from './notes-form';

/** Who gets what in the chosen environment. No edit here reaches another. */
@Component({
  selector: 'admin-settings',
  imports: [ChoiceField, ProblemList, RuleList, TextField, ValueField, VariantList],
  host: { class: 'stack' },
  templateUrl: './settings-form.html',
})
export class SettingsForm {
  readonly definition = input.required<unknown>();
  readonly problems = input.required<readonly Problem[]>();
  readonly edited = output<Fields>();
  /** Things have new places, so earlier problems no longer point at them. */
  readonly rearranged = output<Fields>();

  protected readonly live = inject(LiveListing);
  private readonly focus = injectFocus();
  protected readonly environment = this.live.environment;
  protected readonly settings = computed(() => settingsIn(this.definition(), this.environment()));
  protected readonly ownSettings = computed(() =>
    SETTINGS.filter((name) => name in blockOf(this.definition(), this.environment())),
  );
  protected readonly rules = computed(() => rulesOf(this.settings()));
  protected readonly variants = computed(() => variantNames(this.settings()));
  protected readonly variantChoices = computed(() => choicesOf(this.variants()));
  protected readonly defaultValue = computed(() => {
    const { default: value = !this.rules().length } = this.settings();
    return value;
  });
  protected readonly otherProblems = computed(() => {
    const places = [
      ...['default', 'requires', ...NOTES.map(({ name }) => name)].map((name) =>
        this.placeOf(name),
      ),
      ...this.rules().map((_, index) => [...this.placeOf('rules'), index]),
    ];
    return this.problems().filter(
      (problem) => !places.some((place) => problemsAt([problem], ...place).length),
    );
  });

  protected problemsOf(name: string): Problem[] {
    return problemsAt(this.problems(), ...this.placeOf(name));
  }

  protected change(changes: Fields): void {
    this.edited.emit(this.changed(changes));
  }

  /** With no rules and no default a flag is on for everyone, which removing a rule must not cause. */
  protected rearrange(rules: readonly unknown[]): void {
    const staysOff = !rules.length && this.settings()['default'] === undefined;
    const fallback = staysOff && { default: this.variants()[0] ?? false };
    this.rearranged.emit(this.changed({ rules, ...fallback }));
  }

  protected addTest(): void {
    this.focus(this.variants().length ? `#rule-${this.rules().length} input` : '#variant-value-0');
    this.change(addTest(this.settings()));
  }

  /** The environment keeps its own switch. */
  protected useShared(): void {
    const cleared = Object.fromEntries(this.ownSettings().map((name) => [name, undefined]));
    this.rearranged.emit(this.changed(cleared));
    this.focus('#add-rule');
  }

  private changed(changes: Fields): Fields {
    return withSettings(this.definition(), this.live.target(), changes);
  }

  private placeOf(name: string): Path {
    return placeOf(this.definition(), this.environment(), name);
  }
}
