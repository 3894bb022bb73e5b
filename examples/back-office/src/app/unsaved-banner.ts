import { Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { ListSync } from 'ngx-keel';
import { Shop } from './data/shop';
import { reasonOf } from './shared/server-messages';

interface Problem {
  name: string;
  link?: unknown[];
  reason: string;
  retry(): void;
  discard(): void;
}

/** Lists the rows that could not be saved, also when the user has left their page. */
@Component({
  selector: 'app-unsaved-banner',
  imports: [MatButton, RouterLink],
  template: `
    @for (problem of problems(); track $index) {
      <div class="row" role="alert">
        <span class="grow">
          <a [routerLink]="problem.link">{{ problem.name }}</a> is not saved. {{ problem.reason }}
        </span>
        <button matButton (click)="problem.retry()">Send again</button>
        <button matButton (click)="problem.discard()">Discard</button>
      </div>
    }
  `,
  styles: `
    :host {
      position: fixed;
      inset: auto 0 0;
      z-index: 1;
      background: var(--mat-sys-error-container);
    }
    div {
      margin: 0;
      padding: 4px 16px;
    }
  `,
})
export class UnsavedBanner {
  private readonly shop = inject(Shop);

  protected readonly problems = computed(() => {
    const { orderServer, lineServer, settingsServer, lines } = this.shop;
    return [
      ...problemsOf(orderServer, 'An order', (id) => ['/orders', id]),
      ...problemsOf(lineServer, 'A line', (id) => {
        const line = lines.findById(id); // none, if its removal is what failed
        return line && ['/orders', line.orderId];
      }),
      ...problemsOf(settingsServer, 'A setting', () => ['/settings']),
    ];
  });
}

function problemsOf<Id>(
  server: ListSync<Id>,
  name: string,
  linkTo: (id: Id) => Problem['link'],
): Problem[] {
  return server.stalled().map((id) => ({
    name,
    link: linkTo(id),
    reason: reasonOf(server.errorOf(id)),
    retry: () => server.retry(id),
    discard: () => server.discard(id),
  }));
}
