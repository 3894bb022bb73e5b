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
import { UndoButtons } from './undo-buttons';
import { UnsavedBanner } from './unsaved-banner';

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
    UndoButtons,
    UnsavedBanner,
  ],
  templateUrl: './planner.html',
  styleUrl: './planner.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Planner {
  private readonly preferences = inject(Preferences);

  protected readonly trip = inject(Trip);
  protected readonly server = this.trip.server;
  protected readonly stops = this.trip.route;
  protected readonly unit = computed(() => this.preferences.value().unit);
  /** The distance to each stop from the one before it. */
  protected readonly legs = computed(() =>
    this.stops().map(({ city }, i, stops) =>
      i ? distance(stops[i - 1].city, city, this.unit()) : 0,
    ),
  );
  protected readonly totalDistance = computed(() => sum(this.legs()));
  protected readonly totalNights = computed(() => sum(this.stops().map((stop) => stop.nights)));
}
