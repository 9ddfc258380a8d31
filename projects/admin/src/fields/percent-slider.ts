import { Component, effect, ElementRef, input, output, viewChild } from '@angular/core';

@Component({
  selector: 'admin-percent',
  host: { class: 'field' },
  template: `
    <label [for]="name()">{{ label() }}</label>
    <div class="percent">
      <input
        #slider
        type="range"
        min="0"
        max="100"
        [id]="name()"
        [value]="value()"
        [style.--filled]="value() + '%'"
        [attr.aria-valuetext]="value() + '%'"
        (input)="edited.emit(slider.valueAsNumber)"
      />
      <input
        #exact
        type="number"
        min="0"
        max="100"
        step="any"
        value="0"
        [attr.aria-label]="label() + ', exact percentage'"
        (input)="edited.emit(exact.valueAsNumber || 0)"
      />
      <span aria-hidden="true">%</span>
    </div>
  `,
})
export class PercentSlider {
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly value = input.required<number>();
  readonly edited = output<number>();
  private readonly exact = viewChild<ElementRef<HTMLInputElement>>('exact');

  constructor() {
    // A binding would rewrite "0.0" on its way to "0.05".
    effect(() => {
      const [box, value] = [this.exact()?.nativeElement, this.value()];
      if (box && (box.valueAsNumber || 0) !== value) box.value = `${value}`;
    });
  }
}
