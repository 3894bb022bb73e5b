import { DecimalPipe } from '@angular/common';
import { httpResource } from '@angular/common/http';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  output,
  signal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { loadingContext, SpinnerDirective } from 'ngx-keel';
import { City } from '../model';
import { PlacePipe } from '../shared/place';
import { latest } from './latest';
import { RecentSearches } from './recent-searches';

@Component({
  selector: 'app-city-search',
  imports: [DecimalPipe, FormsModule, PlacePipe, SpinnerDirective],
  templateUrl: './city-search.html',
  styleUrl: './city-search.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CitySearch {
  readonly picked = output<City>();

  protected readonly recent = inject(RecentSearches);
  protected readonly text = signal('');
  protected readonly query = computed(() => this.text().trim());

  // A resource cancels its request when the query changes. It has a spinner of its own here.
  protected readonly search = httpResource<City[]>(() =>
    this.query()
      ? { url: '/api/search', params: { q: this.query() }, context: loadingContext(false) }
      : undefined,
  );
  protected readonly matches = latest(this.search);

  protected pick(city: City): void {
    this.recent.remember(this.query());
    this.text.set('');
    this.picked.emit(city);
  }

  protected pickFirst(): void {
    const first = this.matches()?.[0];
    if (first && !this.search.isLoading()) this.pick(first);
  }
}
