import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { PlacePipe } from '../shared/place';
import { LiveCities } from './live-cities';

/** Reads its own city by id, so an edit to any other leaves this view alone. */
@Component({
  selector: 'app-city-row',
  imports: [DecimalPipe, PlacePipe],
  template: `
    @if (cities.findById(cityId()); as city) {
      <span role="cell"
        >{{ city.name }} <span class="muted">{{ city | place }}</span></span
      >
      <span role="cell">{{ city.population ? (city.population | number) : '–' }}</span>
      <span role="cell">{{ city.visitors | number }}</span>
    }
  `,
  styles: `
    [role='cell']:first-child {
      contain: inline-size;
      overflow: hidden;
      text-align: start;
      text-overflow: ellipsis;
      white-space: nowrap;
    }

    [role='cell']:last-child {
      color: var(--accent);
      font-weight: 600;
    }
  `,
  host: { role: 'row' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CityRow {
  readonly cityId = input.required<number>();

  protected readonly cities = inject(LiveCities);
}
