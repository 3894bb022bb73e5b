import { HttpErrorResponse } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { ObjList, rest, StoreService, sync } from 'ngx-keel';

interface Order {
  id: number;
  customer: string;
  note?: string | null;
}

/** The query parameters `url`, `update`, `timeout`, `delay` and `clientIds` set what they name. */
@Component({
  selector: 'app-orders-page',
  providers: [StoreService],
  template: `
    <button (click)="orders.add({ customer: 'New' })">Add</button>
    <button (click)="store.rollback()">Undo</button>
    <button (click)="store.redo()">Redo</button>
    <button (click)="server.reload()">Reload</button>
    <p role="alert">{{ problem() }}</p>
    <p id="cause">{{ cause() }}</p>
    <p role="status">{{ server.unsaved() }} unsaved</p>
    <ul>
      @for (order of orders.value(); track server.keyOf(order.id)) {
        <li>
          <samp>{{ order.id }} {{ order.customer }} {{ server.statusOf(order.id) }}</samp>
          <input
            #customer
            [value]="order.customer"
            (input)="orders.updateById(order.id, { customer: customer.value })"
          />
          <button (click)="orders.removeById(order.id)">Delete</button>
          @if (order.note) {
            <button (click)="removeNote(order.id)">Remove note</button>
          }
        </li>
      }
    </ul>
  `,
})
export class OrdersPage {
  private readonly query = inject(ActivatedRoute).snapshot.queryParams;
  private temporaryId = 0;
  protected readonly problem = signal('');
  protected readonly cause = signal('');
  protected readonly store = inject(StoreService);
  protected readonly orders = this.store.attach(
    'orders',
    new ObjList<Order, number>([], 'id', () => --this.temporaryId),
  );
  protected readonly server = sync(
    this.orders,
    rest(this.query['url'] ?? '/api/orders', {
      update: this.query['update'],
      timeout: this.query['timeout'] && Number(this.query['timeout']),
    }),
    {
      delay: Number(this.query['delay'] ?? 0),
      clientIds: !!this.query['clientIds'],
      onRefused: ({ action, row, error }) => {
        this.problem.set(`Could not ${action} ${row.customer}`);
        this.cause.set(error instanceof HttpErrorResponse ? `HTTP ${error.status}` : `${error}`);
      },
    },
  );

  protected removeNote(id: number): void {
    this.orders.updateById(id, ({ customer }) => ({ id, customer }));
  }
}
