import { CdkDrag, CdkDropList } from '@angular/cdk/drag-drop';
import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { SpinnerDirective } from 'ngx-keel';
import { Preferences } from '../shared/preferences';
import { CitySearch } from './city-search';
import { distance } from './geometry';
import { NetworkControls } from './network-controls';
import { RouteMap } from './route-map';
import { StopCard } from './stop-card';
import { Trip } from './trip';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

@Component({
  selector: 'app-planner',
  imports: [
    CdkDrag,
    CdkDropList,
    CitySearch,
    DecimalPipe,
    NetworkControls,
    RouteMap,
    SpinnerDirective,
    StopCard,
  ],
  templateUrl: './planner.html',
  styleUrl: './planner.css',
  host: {
    '(document:keydown)': 'undoByKey($event)',
    '(window:beforeunload)': 'warnIfUnsaved($event)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Planner {
  private readonly preferences = inject(Preferences);

  protected readonly trip = inject(Trip);
  protected readonly stops = this.trip.stops.value;
  protected readonly unit = computed(() => this.preferences.value().unit);
  /** The distance to each stop from the one before it. */
  protected readonly legs = computed(() =>
    this.stops().map(({ city }, i, stops) =>
      i ? distance(stops[i - 1].city, city, this.unit()) : 0,
    ),
  );
  protected readonly totalDistance = computed(() => sum(this.legs()));
  protected readonly totalNights = computed(() => sum(this.stops().map((stop) => stop.nights)));

  protected undoByKey(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== 'z')
      return;
    // A search that is being typed is no part of the trip, and keeps the browser's own undo.
    const field = event.target;
    if (field instanceof HTMLInputElement && field.type === 'search' && field.value) return;
    event.preventDefault();
    if (event.shiftKey) this.trip.redo();
    else this.trip.undo();
  }

  protected warnIfUnsaved(event: Event): void {
    if (this.trip.saving.isActive) event.preventDefault();
  }
}
