import { HttpErrorResponse } from '@angular/common/http';
import { Component, inject, Injectable, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute, RouterLink } from '@angular/router';
import { ObjList, queryById, queryOf, rest, sync } from 'ngx-keel';

@Injectable({ providedIn: 'root' })
class Orders extends ObjList<{ id: number; customer: string }, number> {
  readonly server = sync(this, rest('/api/orders'), { load: false });

  constructor() {
    let temporaryId = 0;
    super([], 'id', () => --temporaryId);
  }
}

/** The orders, two to a page. */
@Component({
  selector: 'app-table-page',
  imports: [RouterLink],
  template: `
    @for (order of page.value(); track order.id) {
      <a [routerLink]="['/table', order.id]"
        ><samp>{{ order.customer }}</samp></a
      >
    }
    <p role="status">{{ page.total() }} orders</p>
    <button (click)="number.set(number() + 1)" [disabled]="!page.hasMore()">Next page</button>
    <button (click)="page.loadMore()" [disabled]="!page.hasMore()">Load more</button>
  `,
})
export class TablePage {
  protected readonly number = signal(1);
  protected readonly page = queryOf(inject(Orders), () => ({ _page: this.number(), _limit: 2 }));
}

/** One order, by the id in the route. */
@Component({
  selector: 'app-detail-page',
  template: `
    @if (order.value(); as order) {
      <samp>{{ order.customer }}</samp>
    }
    <p role="status">{{ status() }}</p>
    <button (click)="order.reload()">Reload</button>
  `,
})
export class DetailPage {
  private readonly params = toSignal(inject(ActivatedRoute).params, { requireSync: true });
  protected readonly order = queryById(inject(Orders), () => this.params()['id']);

  protected status(): string {
    const { loaded, notFound, loadError } = this.order;
    const error = loadError() as HttpErrorResponse | undefined;
    return [loaded() && 'loaded', notFound() && 'notFound', error && `loadError ${error.status}`]
      .filter(Boolean)
      .join(', ');
  }
}
