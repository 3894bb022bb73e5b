import { Component, inject, Input, signal } from '@angular/core';
import { ObjList, queryOf, refer, Refusal, rest, StoreService, sync, transaction } from 'ngx-keel';
import { OPTIONS } from './options';

interface Order {
  id: number;
  name: string;
  price: string;
}

/** Frameworks name the foreign key differently. */
interface Line {
  [field: string]: unknown;
  id: number;
  item: string;
}

@Component({
  selector: 'app-lines',
  template: `
    @for (line of lines.value(); track page.lineServer.keyOf(line.id)) {
      <data [value]="line.id">{{ line.item }}</data>
    }
  `,
})
class OrderLines {
  // Not a signal input, which needs Angular's compiler at build time.
  @Input() set order(id: number) {
    this.orderId.set(id);
  }
  private readonly orderId = signal<number | undefined>(undefined);
  protected readonly page = inject(QueryPage);
  protected readonly lines = queryOf(this.page.lines, () =>
    this.orderId() ? { [this.page.foreignKey.field]: this.orderId()! } : undefined,
  );
}

@Component({
  selector: 'app-root',
  imports: [OrderLines],
  template: `
    <button (click)="place()">Place</button>
    <button (click)="store.rollback()">Undo</button>
    <button (click)="store.redo()">Redo</button>
    <button (click)="orderServer.reload()">Reload</button>
    <button (click)="query.loadMore()" [disabled]="!query.hasMore()">Load more</button>
    <p role="status">{{ status() }}</p>
    <p data-testid="total">{{ query.total() }}</p>
    <ol aria-label="refusals">
      @for (refusal of refusals(); track $index) {
        <li>{{ refusal }}</li>
      }
    </ol>
    <ul aria-label="orders">
      @for (order of query.value(); track orderServer.keyOf(order.id)) {
        <li>
          <data [value]="order.id">{{ order.name }}</data>
          <app-lines [order]="order.id" />
          <button (click)="remove(order.id)">Delete</button>
        </li>
      }
    </ul>
  `,
})
export class QueryPage {
  private temporaryId = 0;
  private readonly options = {
    ...OPTIONS.sync,
    load: false,
    onRefused: ({ action, row }: Refusal<unknown>) =>
      this.refusals.update((earlier) => [...earlier, `${action} ${JSON.stringify(row)}`]),
  };
  protected readonly refusals = signal<string[]>([]);
  protected readonly store = inject(StoreService);
  private readonly orders = this.store.attach(
    'orders',
    new ObjList<Order, number>([], 'id', () => --this.temporaryId),
  );
  readonly lines = this.store.attach(
    'lines',
    new ObjList<Line, number>([], 'id', () => --this.temporaryId),
  );
  protected readonly orderServer = sync(this.orders, rest('/orders', OPTIONS.rest), this.options);
  readonly lineServer = sync(this.lines, rest('/lines', OPTIONS.rest), this.options);
  readonly foreignKey = OPTIONS.foreignKey!;
  protected readonly query = queryOf(this.orders, () => OPTIONS.query);

  constructor() {
    const { field, cascade } = this.foreignKey;
    refer(this.lines, field, this.orders, { cascade });
  }

  protected status(): string {
    if (this.orderServer.loading.isActive || this.lineServer.loading.isActive) return 'Loading';
    return `${this.orderServer.unsaved() + this.lineServer.unsaved()} unsaved`;
  }

  protected place(): void {
    transaction(() => {
      const { id } = this.orders.add({ name: 'New', price: '1.00' });
      for (const item of ['Milk', 'Tea']) this.lines.add({ [this.foreignKey.field]: id, item });
    });
  }

  protected remove(id: number): void {
    const { field, cascade } = this.foreignKey;
    transaction(() => {
      // The order first, so that `refer` alone puts the requests in an order that the server accepts.
      this.orders.removeById(id);
      if (!cascade) this.lines.removeWhere((line) => line[field] === id);
    });
  }
}
