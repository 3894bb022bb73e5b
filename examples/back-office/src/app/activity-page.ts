import { Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { queryOf, SpinnerDirective } from 'ngx-keel';
import { Shop } from './data/shop';
import { LoadError } from './shared/load-error';

@Component({
  selector: 'app-activity-page',
  imports: [LoadError, MatButton, SpinnerDirective],
  template: `
    <h1>Activity</h1>
    <section [keelSpinner]="feed.loading">
      <ul>
        @for (event of feed.value(); track event.id) {
          <li>{{ event.text }}</li>
        }
      </ul>
      @if (feed.hasMore()) {
        <button matButton="outlined" (click)="feed.loadMore()">Load more</button>
      }
    </section>
    <app-load-error [of]="feed" />
  `,
  styles: `
    ul {
      padding: 0;
      list-style: none;
    }
    li {
      padding: 8px 0;
      border-bottom: 1px solid var(--mat-sys-outline-variant);
    }
  `,
})
export class ActivityPage {
  // The server names the next page in its Link header.
  protected readonly feed = queryOf(inject(Shop).events, () => ({}));
}
