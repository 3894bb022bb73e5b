import { httpResource } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { loadingContext, SpinnerDirective } from 'ngx-keel';
import { Point } from '../model';
import { areaAround, MAP, project } from './geometry';
import { latest } from './latest';
import { Trip } from './trip';

/** The route, over a map that is made of nothing but the towns around it. */
@Component({
  selector: 'app-route-map',
  imports: [SpinnerDirective],
  templateUrl: './route-map.html',
  styleUrl: './route-map.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RouteMap {
  private readonly stops = inject(Trip).route;
  private readonly cities = computed(() => this.stops().map((stop) => stop.city));
  // Compared by content, so that a note or a night asks for no new map.
  private readonly area = computed(() => areaAround(this.cities()), {
    equal: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  });

  protected readonly request = httpResource<Point[]>(() => ({
    url: '/api/map',
    params: this.area(),
    context: loadingContext(false),
  }));
  private readonly towns = latest(this.request);

  protected readonly viewBox = `0 0 ${MAP.width} ${MAP.height}`;
  protected readonly pins = computed(() => this.cities().map((city) => project(city, this.area())));
  protected readonly route = computed(() =>
    this.pins()
      .map(({ x, y }) => `${x},${y}`)
      .join(' '),
  );
  protected readonly dots = computed(() =>
    this.towns()
      ?.map((town) => project(town, this.area()))
      .map(({ x, y }) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`)
      .join(''),
  );
}
