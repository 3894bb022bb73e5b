import { computed, Injectable, signal } from '@angular/core';
import { groupsOf, ObjList, State, sumOf, transaction, viewOf } from 'ngx-keel';
import { City } from '../model';

export interface LiveCity extends City {
  /** The name as a search compares it. */
  plainName: string;
  /** Simulated. */
  visitors: number;
}

export type Column = 'name' | 'population' | 'visitors';

const RANKING_LENGTH = 10;

const withoutCaseAndAccents = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

@Injectable()
export class LiveCities extends ObjList<LiveCity, number> {
  readonly edits = new State(0);
  readonly search = signal('');
  readonly column = signal<Column>('population');
  readonly descending = signal(true);

  private readonly plainSearch = computed(() => withoutCaseAndAccents(this.search().trim()));
  private readonly sorted = viewOf(this, {
    sortBy: (city) => city[this.column()],
    descending: this.descending,
  });
  /** A view of the sorted view, so that a keystroke filters again but does not sort again. */
  readonly found = viewOf(this.sorted, {
    where: (city) => city.plainName.includes(this.plainSearch()),
  });

  private readonly byCountry = groupsOf(this, (city) => city.country);
  private readonly countries = computed(() =>
    this.byCountry.keys().map((code) => ({
      code,
      sum: sumOf(this.byCountry.get(code), (city) => city.visitors),
    })),
  );
  /** The countries with the most visitors. */
  readonly ranking = computed(() =>
    this.countries()
      .map(({ code, sum }) => ({ code, visitors: sum() }))
      .filter((country) => country.visitors > 0)
      .sort((a, b) => b.visitors - a.visitors)
      .slice(0, RANKING_LENGTH),
  );

  constructor() {
    super([], 'id');
  }

  load(cities: City[]): void {
    this.set(
      cities.map((city) => ({ ...city, plainName: withoutCaseAndAccents(city.name), visitors: 0 })),
    );
  }

  /** Sorts by a column: names from A and numbers from the highest, or else the other way round. */
  sortBy(column: Column): void {
    this.descending.set(column === this.column() ? !this.descending() : column !== 'name');
    this.column.set(column);
  }

  /** Adds a visitor to each of these cities. Readers hear once, and only of what they show. */
  visit(ids: number[]): void {
    transaction(() => {
      for (const id of ids) {
        this.updateById(id, (city) => ({ ...city, visitors: city.visitors + 1 }));
      }
      this.edits.update((edits) => edits + ids.length);
    });
  }
}
