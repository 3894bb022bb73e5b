import { HttpErrorResponse } from '@angular/common/http';
import { Component, computed, inject, Input, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { fieldErrors, modelOf, ObjList, Refusal, rest, StoreService, sync } from 'ngx-keel';
import { OPTIONS } from './options';

interface Order {
  id: number;
  name: string;
  price: string;
}

@Component({
  selector: 'app-order',
  imports: [FormsModule],
  template: `
    <input aria-label="id" readonly [value]="order().id" />
    <input
      aria-label="name"
      [attr.aria-describedby]="'name-errors-' + order().id"
      [ngModel]="order().name"
      (ngModelChange)="write({ name: $event })"
    />
    <span [id]="'name-errors-' + order().id">{{ errors()['name'] }}</span>
    <input
      aria-label="price"
      [ngModel]="order().price"
      (ngModelChange)="write({ price: $event })"
    />
  `,
})
class OrderFields {
  // Not a signal input, which needs Angular's compiler at build time.
  @Input() set id(id: number) {
    this.orderId.set(id);
  }
  private readonly orderId = signal(0);
  private readonly page = inject(OrdersPage);
  protected readonly order = modelOf(this.page.orders, this.orderId, {
    fallback: { id: 0, name: '', price: '' },
  });
  protected readonly errors = computed(() => fieldErrors(this.page.server.errorOf(this.orderId())));

  protected write(fields: Partial<Order>): void {
    this.order.update((order) => ({ ...order, ...fields }));
  }
}

@Component({
  selector: 'app-root',
  imports: [OrderFields],
  template: `
    <button (click)="orders.add({ name: 'New', price: '1.00' })">Add</button>
    <button (click)="store.rollback()">Undo</button>
    <button (click)="store.redo()">Redo</button>
    <button (click)="server.save()">Save</button>
    <p role="status">{{ server.loaded() ? server.unsaved() + ' unsaved' : 'Not loaded' }}</p>
    <p data-testid="stalled">{{ server.stalled().length }}</p>
    <ol aria-label="refusals">
      @for (refusal of refusals(); track $index) {
        <li>{{ describe(refusal) }}</li>
      }
    </ol>
    <ul aria-label="orders">
      @for (order of orders.value(); track server.keyOf(order.id)) {
        <li>
          <app-order [id]="order.id" />
          <button (click)="orders.removeById(order.id)">Delete</button>
        </li>
      }
    </ul>
  `,
})
export class OrdersPage {
  private temporaryId = 0;
  protected readonly refusals = signal<Refusal<Order>[]>([]);
  protected readonly store = inject(StoreService);
  readonly orders = this.store.attach(
    'orders',
    new ObjList<Order, number>([], 'id', () => --this.temporaryId),
  );
  readonly server = sync(this.orders, rest('/orders', OPTIONS.rest), {
    ...OPTIONS.sync,
    onRefused: (refusal) => this.refusals.update((earlier) => [...earlier, refusal]),
  });

  protected describe({ action, error }: Refusal<Order>): string {
    const messages = Object.entries(fieldErrors(error)).map(
      ([field, texts]) => `${field}: ${texts}`,
    );
    return `${action} ${(error as HttpErrorResponse).status} ${messages.join(' ')}`;
  }
}
