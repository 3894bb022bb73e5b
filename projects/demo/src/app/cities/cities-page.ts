import { CdkVirtualScrollViewport, ScrollingModule } from '@angular/cdk/scrolling';
import { DecimalPipe } from '@angular/common';
import { httpResource } from '@angular/common/http';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { FormsModule } from '@angular/forms';
import { loadingContext, SpinnerDirective } from 'ngx-keel';
import { interval } from 'rxjs';
import { City } from '../model';
import { CityRow } from './city-row';
import { CountryRanking } from './country-ranking';
import { Column, LiveCities } from './live-cities';

const BURSTS_A_SECOND = 20;

const anyOf = (ids: number[]): number => ids[Math.floor(Math.random() * ids.length)];

@Component({
  selector: 'app-cities-page',
  imports: [CityRow, CountryRanking, DecimalPipe, FormsModule, ScrollingModule, SpinnerDirective],
  providers: [LiveCities],
  templateUrl: './cities-page.html',
  styleUrl: './cities-page.css',
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CitiesPage {
  private readonly viewport = viewChild.required(CdkVirtualScrollViewport);

  protected readonly cities = inject(LiveCities);
  protected readonly columns: { field: Column; title: string }[] = [
    { field: 'name', title: 'City' },
    { field: 'population', title: 'Population' },
    { field: 'visitors', title: 'Visitors' },
  ];
  /** The viewport scrolls through positions, which stay as they are while the cities change places. */
  protected readonly positions = computed(() =>
    new Array<number>(this.cities.found.length()).fill(0).map((_, position) => position),
  );
  protected readonly editsASecond = signal(1000);
  protected readonly request = httpResource<City[]>(() => ({
    url: '/api/cities',
    context: loadingContext(false),
  }));

  constructor() {
    effect(() => {
      if (this.request.hasValue()) this.cities.load(this.request.value());
    });
    interval(1000 / BURSTS_A_SECOND)
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.simulateVisits());
  }

  protected search(text: string): void {
    this.cities.search.set(text);
    this.viewport().scrollToIndex(0);
  }

  protected sortBy(column: Column): void {
    this.cities.sortBy(column);
    this.viewport().scrollToIndex(0);
  }

  protected directionOf(column: Column): 'ascending' | 'descending' | null {
    if (column !== this.cities.column()) return null;
    return this.cities.descending() ? 'descending' : 'ascending';
  }

  private simulateVisits(): void {
    const ids = this.cities.ids();
    if (ids.length === 0) return;
    const { start, end } = this.viewport().getRenderedRange();
    // Among so many cities, chance alone would hardly ever pick one in view.
    const inView = this.cities.found.slice(start, end).map((city) => city.id);
    this.cities.visit(
      Array.from({ length: this.editsASecond() / BURSTS_A_SECOND }, (_, index) =>
        anyOf(index === 0 && inView.length ? inView : ids),
      ),
    );
  }
}
