import { element, setText } from '../element';
import type { Override } from '../inspected-app';
import { jsonText } from '../json-text';
import { Control, createControl } from './controls';
import { FlagView, reasonOf } from './flag-view';

const MAX_VALUE_LENGTH = 80;

/** One flag. It is updated in place, so that focus and typed text outlive an answer. */
export class FlagRow {
  private readonly description = element('p', { class: 'description' });
  private readonly value = element('code', { class: 'value' });
  private readonly reason = element('span', { class: 'reason' });
  private readonly layer = element('span', { class: 'tag layer' });
  private readonly remark = element('span', { class: 'tag' });
  private readonly clear = element('button', { class: 'clear' }, 'Clear');
  private readonly problem = element('p', { class: 'error', 'aria-live': 'polite' });
  private readonly slot = element('div', { class: 'control' });
  private control?: Control;
  private controlShape?: string;

  readonly element: HTMLElement;

  constructor(
    private readonly key: string,
    private readonly change: (override: Override) => void,
  ) {
    this.clear.setAttribute('aria-label', `Clear the override of ${key}`);
    this.clear.onclick = () => {
      this.control?.element.focus();
      change(undefined);
    };
    const facts = [this.layer, this.value, this.reason, this.remark, this.clear];
    this.element = element(
      'li',
      {},
      element('div', { class: 'name' }, element('h3', {}, key), this.description),
      this.slot,
      element('div', { class: 'facts' }, ...facts),
      this.problem,
    );
  }

  update(view: FlagView): void {
    const value = jsonText(view.value);
    const isIgnored = view.hasOverride && view.layer !== 'override';
    this.element.dataset['layer'] = view.layer;
    setText(this.description, view.description);
    setText(
      this.value,
      value.length > MAX_VALUE_LENGTH ? `${value.slice(0, MAX_VALUE_LENGTH)}…` : value,
    );
    setText(this.reason, reasonOf(view));
    setText(this.layer, view.layer);
    setText(this.remark, view.isLocked ? 'locked' : isIgnored ? 'override does not fit' : '');
    this.remark.title = view.isLocked ? 'Its key is not in withOverrides({ allow })' : '';
    // A field already shows the value.
    this.value.hidden = view.kind !== 'switch' && view.kind !== 'variant';
    this.clear.hidden = !view.hasOverride;
    const control = this.controlFor(view);
    control.element.disabled = view.isLocked;
    control.show(view);
  }

  private controlFor(view: FlagView): Control {
    const shape = JSON.stringify([view.kind, view.variants]);
    if (this.control && shape === this.controlShape) return this.control;
    const control = createControl(view, {
      change: this.change,
      complain: (problem) => {
        setText(this.problem, problem);
        control.element.setAttribute('aria-invalid', `${!!problem}`);
      },
    });
    control.element.setAttribute('aria-label', this.key);
    setText(this.problem, '');
    this.slot.replaceChildren(control.element);
    this.controlShape = shape;
    return (this.control = control);
  }
}
