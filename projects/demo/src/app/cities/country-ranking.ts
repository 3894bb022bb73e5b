import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { LiveCities } from './live-cities';

@Component({
  selector: 'app-country-ranking',
  imports: [DecimalPipe],
  template: `
    <h2 id="ranking-title">Most visited countries</h2>
    @if (ranking().length) {
      <ol aria-labelledby="ranking-title">
        @for (country of ranking(); track $index) {
          <li>
            <span>{{ names.of(country.code) }}</span>
            <strong>{{ country.visitors | number }}</strong>
            <span
              class="bar"
              [style.scale]="country.visitors / ranking()[0].visitors + ' 1'"
            ></span>
          </li>
        }
      </ol>
    } @else {
      <p class="muted">No visitors yet.</p>
    }
  `,
  styles: `
    ol {
      display: grid;
      gap: 0.5rem;
      margin: 0;
      padding: 0;
    }

    li {
      display: grid;
      grid-template-columns: 1fr auto;
      gap: 0.125rem 0.5rem;
    }

    .bar {
      grid-column: 1 / -1;
      height: 4px;
      background: var(--accent);
      transform-origin: left;
    }
  `,
  host: { class: 'card stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CountryRanking {
  protected readonly ranking = inject(LiveCities).ranking;
  protected readonly names = new Intl.DisplayNames('en', { type: 'region' });
}
