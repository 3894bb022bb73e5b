import { afterNextRender, Component, inject, signal } from '@angular/core';
import { form } from '@angular/forms/signals';
import { modelOf, ObjList, rest, Store, sync } from 'ngx-keel';
import { newOrder, Order } from './order';
import { OrderForm } from './order-form';

/** A form on a row of a list that saves itself. */
@Component({
  imports: [OrderForm],
  template: `
    <app-order-form [order]="order" />
    <button (click)="add()">New order</button>
    <p data-testid="status">{{ orders.ids().join() }}: {{ server.unsaved() }} unsaved</p>
  `,
  host: { '(window:news)': 'server.reload()' },
})
export class SyncedPage {
  /** The API exists only for the browser. */
  private readonly params = signal<{ all: true } | undefined>(undefined);
  private readonly id = signal('a');
  protected readonly orders = inject(Store).attach('orders', new ObjList<Order>([], 'id'));
  protected readonly server = sync(this.orders, rest('/api/orders', { params: this.params }), {
    onRefused: () => undefined,
  });
  protected readonly order = form(modelOf(this.orders, this.id, { fallback: newOrder('') }));

  constructor() {
    afterNextRender(() => this.params.set({ all: true }));
  }

  protected add(): void {
    this.id.set(this.orders.add(newOrder('temporary')).id);
  }
}
