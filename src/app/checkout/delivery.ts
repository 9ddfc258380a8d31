import { Injectable } from '@angular/core';

export abstract class Delivery {
  abstract readonly label: string;
  abstract costOf(plants: number): number;
}

@Injectable()
export class FlatRateDelivery implements Delivery {
  readonly label: string = 'Flat-rate delivery';

  costOf(): number {
    return 4;
  }
}

@Injectable()
export class PerPlantDelivery implements Delivery {
  readonly label: string = 'Delivery per plant';

  costOf(plants: number): number {
    return 3 * plants;
  }
}
