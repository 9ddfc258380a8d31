import { Injectable, Signal, WritableSignal, computed, signal } from '@angular/core';
import { Plant } from '../catalog/plants';

@Injectable({ providedIn: 'root' })
export class Basket {
  private readonly contents: WritableSignal<readonly Plant[]> = signal([]);

  readonly plants: Signal<readonly Plant[]> = this.contents.asReadonly();
  readonly count: Signal<number> = computed(() => this.plants().length);

  add(plant: Plant): void {
    this.contents.update((plants) => [...plants, plant]);
  }

  empty(): void {
    this.contents.set([]);
  }
}
