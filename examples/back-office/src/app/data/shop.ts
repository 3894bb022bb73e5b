import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { MatSnackBar } from '@angular/material/snack-bar';
import { ObjList, receive, refer, rest, Store, sync, SyncOptions, transaction } from 'ngx-keel';
import { reasonOf } from '../shared/server-messages';
import { Line, Order, Settings, ShopEvent } from './rows';
import { settingsBackend } from './settings-backend';

let temporaryId = 0;
const nextId = (): number => --temporaryId;

/** The application's data: four synced lists with one undo history. */
@Injectable({ providedIn: 'root' })
export class Shop {
  private readonly http = inject(HttpClient);
  private readonly snackBar = inject(MatSnackBar);
  private readonly store = inject(Store);

  readonly orders = this.store.attach('orders', new ObjList<Order, number>([], 'id', nextId));
  readonly lines = this.store.attach('lines', new ObjList<Line, number>([], 'id', nextId));
  readonly events = this.store.attach('events', new ObjList<ShopEvent, number>([], 'id', nextId));
  readonly settings = this.store.attach('settings', new ObjList<Settings>([], 'id'));

  private readonly options: SyncOptions<unknown> = {
    delay: 500,
    removeDelay: 8000,
    refresh: 10_000,
    // After a 401 every change waits for the sign-in. Otherwise a refused removal is rolled back,
    // and so is an edit of a row that is gone.
    keep: ({ action, error }) => {
      const { status } = error as HttpErrorResponse;
      return status === 401 || (action !== 'remove' && status !== 404);
    },
    // The pages show the kept refusals. The others were rolled back, and need a word too.
    onRefused: ({ kept, error }) => {
      if (!kept) this.report('Your change was taken back.', error);
    },
  };
  private readonly queried = { ...this.options, load: false };

  readonly orderServer = sync(
    this.orders,
    rest('/api/orders', { readOnly: ['status'] }),
    this.queried,
  );
  readonly lineServer = sync(this.lines, rest('/api/lines'), this.queried);
  readonly eventServer = sync(this.events, rest('/api/events'), this.queried);
  readonly settingsServer = sync(this.settings, settingsBackend(), this.options);
  readonly servers = [this.orderServer, this.lineServer, this.eventServer, this.settingsServer];

  constructor() {
    refer(this.lines, 'orderId', this.orders, { cascade: true });
  }

  addOrder(): Order {
    const add = (): Order => this.orders.add({ customer: '', city: '', note: '', status: 'open' });
    return transaction(add, { label: 'new order' });
  }

  deleteOrder(id: number): void {
    transaction(() => this.orders.removeById(id), { label: 'delete order' });
  }

  addLine(orderId: number): void {
    transaction(() => this.lines.add({ orderId, item: '', quantity: 1 }), { label: 'new line' });
  }

  removeLine(id: number): void {
    transaction(() => this.lines.removeById(id), { label: 'remove line' });
  }

  /** `run` saves the order and its lines first, so the server ships what the user sees. */
  async ship(id: number): Promise<void> {
    try {
      const shipped = await this.orderServer.run(id, (id) =>
        this.http.post<Order>(`/api/orders/${id}/ship`, {}),
      );
      receive(this.orders, { upsert: [shipped] });
    } catch (error) {
      this.report('The order was not shipped.', error);
    }
  }

  /** After a sign-in: sends what was kept, and loads what could not be loaded. */
  resume(): void {
    for (const server of this.servers) {
      server.save().catch(() => undefined); // a row that is refused again shows its own message
      server.reload();
    }
  }

  private report(text: string, error: unknown): void {
    this.snackBar.open(`${text} ${reasonOf(error)}`, 'Close', { duration: 10_000 });
  }
}
