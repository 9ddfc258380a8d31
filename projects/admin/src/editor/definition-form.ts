import { Component, computed, inject, input, linkedSignal, output, untracked } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { Path, Problem } from '../api/replies';
import {
  blockName,
  blockOf,
  expand,
  inEnvironment,
  rulesOf,
  withBlock,
} from '../definition/definition';
import { Fields, fieldsOf, withField } from '../definition/json';
import { brief } from '../definition/wording';
import { injectFocus } from '../shell/focus';
import { problemsAt } from './problem-places';
import { RuleList } from './rule-list';
import { TextField } from './text-field';

const DETAILS = [
  { name: 'description', label: 'Description', example: '', choices: [] },
  { name: 'owner', label: 'Owner', example: '', choices: [] },
  {
    name: 'kind',
    label: 'Kind',
    example: '',
    choices: ['release', 'experiment', 'ops', 'permission'],
  },
  { name: 'removeBy', label: 'Remove by', example: 'YYYY-MM-DD', choices: [] },
];

/** A flag's shared fields, or those of the chosen environment's block. */
@Component({
  selector: 'admin-definition',
  imports: [RuleList, TextField],
  host: { class: 'stack' },
  templateUrl: './definition-form.html',
})
export class DefinitionForm {
  readonly definition = input.required<unknown>();
  readonly problems = input.required<readonly Problem[]>();
  readonly edited = output<Fields>();
  readonly rearranged = output<Fields>();

  protected readonly live = inject(LiveListing);
  private readonly focus = injectFocus();
  protected readonly details = DETAILS;
  protected readonly environment = this.live.environment;
  protected readonly overridden = computed(() =>
    Object.keys(blockOf(this.definition(), this.environment())),
  );
  /** Chosen afresh for each environment, but never under someone's hands by a live update. */
  protected readonly isBlock = linkedSignal<string, boolean>({
    source: this.environment,
    computation: (environment) =>
      untracked(
        () =>
          this.overridden().length > 0 ||
          (!this.live.listing()!.mapPerEnvironment &&
            environment !== this.live.listing()!.environments[0]),
      ),
  });
  protected readonly fields = computed(() =>
    this.isBlock()
      ? inEnvironment(this.definition(), this.environment())
      : expand(this.definition()),
  );
  private readonly own = computed(() =>
    this.isBlock() ? blockOf(this.definition(), this.environment()) : expand(this.definition()),
  );
  protected readonly rules = computed(() => rulesOf(this.fields()));
  protected readonly variants = computed(() => Object.keys(fieldsOf(this.fields()['variants'])));
  protected readonly otherProblems = computed(() => {
    const places = [
      ...['default', 'requires', ...DETAILS.map(({ name }) => name)].map((name) =>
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

  /** In a block, a box holds only the block's own value. */
  protected ownValue(name: string): unknown {
    return this.own()[name];
  }

  /** What holds while a box is empty. */
  protected fallbackOf(name: string, otherwise: string): string {
    const shared = this.isBlock() ? expand(this.definition())[name] : undefined;
    return shared === undefined ? otherwise : `Shared: ${brief(shared)}`;
  }

  protected changed(name: string, value: unknown): Fields {
    return this.stored(withField(this.own(), name, value));
  }

  /** With no rules and no default a flag is on for everyone, which removing a rule must not cause. */
  protected withRules(rules: readonly unknown[]): Fields {
    const staysOff = !rules.length && this.fields()['default'] === undefined;
    return this.stored({
      ...this.own(),
      rules,
      ...(staysOff && { default: this.variants()[0] ?? false }),
    });
  }

  protected removeBlock(): void {
    this.rearranged.emit(withBlock(this.definition(), this.environment(), undefined));
    this.focus('[aria-pressed="true"]');
  }

  private stored(own: Fields): Fields {
    if (!this.isBlock()) return own;
    return withBlock(
      this.definition(),
      this.environment(),
      Object.keys(own).length ? own : undefined,
    );
  }

  private placeOf(name: string): Path {
    return this.isBlock() && this.overridden().includes(name)
      ? ['environments', blockName(this.definition(), this.environment())!, name]
      : [name];
  }
}
