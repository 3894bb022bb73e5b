import { afterNextRender, Component, inject, Injectable, signal } from '@angular/core';
import { form, FormField, validateTree } from '@angular/forms/signals';
import { fieldErrors, modelOf, ObjList, rest, sync } from 'ngx-keel';
import { Messages } from './messages';
import { newOrder, Order } from './order';

@Injectable()
class Orders extends ObjList<Order> {
  /** The API exists only for the browser. */
  private readonly params = signal<{ all: true } | undefined>(undefined);
  readonly server = sync(this, rest('/api/orders', { params: this.params }), {
    keep: true,
    onRefused: () => undefined,
  });

  constructor() {
    super([], 'id');
    afterNextRender(() => this.params.set({ all: true }));
  }
}

/** A form that keeps a refused change, and shows the server's messages by the manual's recipe. */
@Component({
  imports: [FormField, Messages],
  providers: [Orders],
  template: `
    <!-- A key discards, since a click would move the focus. -->
    <form [attr.data-live]="orders.server.loaded()" (keydown.escape)="orders.server.discard(id())">
      <app-messages [field]="order" />
      <input aria-label="Title" [formField]="order.title" />
      <app-messages [field]="order.title" />
      <input aria-label="City" [formField]="order.address.city" />
      <app-messages [field]="order.address.city" />
      @for (line of order.lines; track line) {
        <input aria-label="Line" [formField]="line.text" />
        <app-messages [field]="line.text" />
      }
    </form>
    <p data-testid="status">{{ orders.server.statusOf(id()) }}</p>
  `,
})
export class KeptPage {
  protected readonly id = signal('a');
  protected readonly orders = inject(Orders);
  private readonly model = modelOf(this.orders, this.id, { fallback: newOrder('') });
  protected readonly order = form(this.model, (root) =>
    validateTree(root, ({ fieldTree }) =>
      Object.entries(fieldErrors(this.orders.server.errorOf(this.id()))).map(([path, texts]) => ({
        kind: 'server',
        message: texts?.join(' '),
        // Finds the form's field for a path such as 'address.city'.
        fieldTree: path.split('.').reduce((tree, key) => tree && Reflect.get(tree, key), fieldTree),
      })),
    ),
  );
}
