import { CdkVirtualScrollViewport, ScrollingModule } from '@angular/cdk/scrolling';
import { DecimalPipe } from '@angular/common';
import { httpResource } from '@angular/common/http';
import {
  ChangeDetectionStrategy,
  Component,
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
import { LiveCities } from './live-cities';

const BURSTS_A_SECOND = 20;

const randomBetween = (start: number, end: number): number =>
  start + Math.floor(Math.random() * (end - start));

@Component({
  selector: 'app-cities-page',
  imports: [CityRow, DecimalPipe, FormsModule, ScrollingModule, SpinnerDirective],
  providers: [LiveCities],
  templateUrl: './cities-page.html',
  styleUrl: './cities-page.css',
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CitiesPage {
  private readonly viewport = viewChild.required(CdkVirtualScrollViewport);

  protected readonly cities = inject(LiveCities);
  protected readonly editsASecond = signal(1000);
  protected readonly request = httpResource<City[]>(() => ({
    url: '/api/cities',
    context: loadingContext(false),
  }));

  constructor() {
    effect(() => {
      if (!this.request.hasValue()) return;
      this.cities.set(this.request.value().map((city) => ({ ...city, visitors: 0 })));
    });
    interval(1000 / BURSTS_A_SECOND)
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.simulateVisits());
  }

  private simulateVisits(): void {
    if (this.cities.length() === 0) return;
    const { start, end } = this.viewport().getRenderedRange();
    // Among so many cities, chance alone would hardly ever pick one in view.
    const positions = Array.from({ length: this.editsASecond() / BURSTS_A_SECOND }, (_, index) =>
      index === 0 ? randomBetween(start, end) : randomBetween(0, this.cities.length()),
    );
    this.cities.visit(positions);
  }
}
