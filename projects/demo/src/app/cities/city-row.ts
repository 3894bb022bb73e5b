import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { PlacePipe } from '../shared/place';
import { LiveCities } from './live-cities';

/** Shows the city at one position. It is woken only if that city changes, or another takes its place. */
@Component({
  selector: 'app-city-row',
  imports: [DecimalPipe, PlacePipe],
  template: `
    @if (city(); as city) {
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
  readonly position = input.required<number>();

  private readonly found = inject(LiveCities).found;
  protected readonly city = computed(() =>
    this.found.slice(this.position(), this.position() + 1).at(0),
  );
}
