import { element } from '../element';
import type { Override } from '../inspected-app';
import { jsonText } from '../json-text';
import { FlagView, kindOf, ValueKind } from './flag-view';

/** Shows a flag's value, and changes it. */
export interface Control {
  readonly element: HTMLButtonElement | HTMLSelectElement | HTMLTextAreaElement;
  show(view: FlagView): void;
}

export interface ControlEvents {
  change(override: Override): void;
  /** What is wrong with the typed text, or '' once nothing is. */
  complain(problem: string): void;
}

const EXPECTED: Partial<Record<ValueKind, string>> = {
  number: 'a number, such as 12 or 0.5',
  list: 'a JSON list, such as ["a", "b"]',
  object: 'a JSON object, such as {"a": 1}',
};

export function createControl({ kind, variants }: FlagView, events: ControlEvents): Control {
  if (kind === 'switch') return onOffSwitch(events);
  return kind === 'variant' ? variantPicker(variants, events) : valueField(kind, events);
}

function onOffSwitch({ change }: ControlEvents): Control {
  const button = element('button', { role: 'switch' });
  button.onclick = () => change(button.getAttribute('aria-checked') !== 'true');
  return {
    element: button,
    show: ({ enabled }) => button.setAttribute('aria-checked', `${enabled}`),
  };
}

function variantPicker(variants: readonly string[], { change }: ControlEvents): Control {
  const select = element('select');
  for (const name of variants) select.append(element('option', { value: name }, name));
  select.onchange = () => change(select.value);
  return {
    element: select,
    show: ({ variant }) => (select.selectedIndex = variant ? variants.indexOf(variant) : -1),
  };
}

function valueField(kind: ValueKind, { change, complain }: ControlEvents): Control {
  const field = element('textarea', { rows: '1', spellcheck: 'false', autocapitalize: 'off' });
  let current = '';
  let isEdited = false;
  const endEdit = (): void => {
    isEdited = false;
    complain('');
  };
  const apply = (): void => {
    if (!isEdited) return;
    const expected = EXPECTED[kind];
    if (expected && !isJsonOf(kind, field.value))
      return complain(`Not applied. Enter ${expected}.`);
    endEdit();
    change(field.value);
  };
  field.oninput = () => (isEdited = true);
  field.onchange = apply;
  field.onkeydown = (event) => {
    if (event.isComposing) return;
    if (event.key === 'Escape') {
      endEdit();
      field.value = current;
    } else if (event.key === 'Enter' && !event.shiftKey) {
      event.preventDefault();
      apply();
    }
  };
  return {
    element: field,
    show({ value }): void {
      current = typeof value === 'string' ? value : jsonText(value);
      // An answer that arrives in mid-sentence must not take the typed text away.
      if (isEdited && field.matches(':focus')) return;
      endEdit();
      if (field.value !== current) field.value = current;
    },
  };
}

function isJsonOf(kind: ValueKind, text: string): boolean {
  try {
    return kindOf(JSON.parse(text)) === kind;
  } catch {
    return false;
  }
}
