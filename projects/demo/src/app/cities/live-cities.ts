import { Injectable } from '@angular/core';
import { ObjList, State, transaction } from 'ngx-keel';
import { City } from '../model';

export interface LiveCity extends City {
  /** Simulated. */
  visitors: number;
}

@Injectable()
export class LiveCities extends ObjList<LiveCity, number> {
  readonly edits = new State(0);

  constructor() {
    super([], 'id');
  }

  /** Adds a visitor to the city at each position. Readers hear once, and only of their own row. */
  visit(positions: number[]): void {
    const ids = this.ids();
    transaction(() => {
      for (const position of positions) {
        this.updateById(ids[position], (city) => ({ ...city, visitors: city.visitors + 1 }));
      }
      this.edits.update((edits) => edits + positions.length);
    });
  }
}
