import { afterNextRender, Component, inject, input, signal } from '@angular/core';
import { FieldTree, FormField } from '@angular/forms/signals';
import { historyOf, Store } from 'ngx-keel';
import { Order } from './order';

/** The fields of an order. The root component has the Undo button. */
@Component({
  selector: 'app-order-form',
  imports: [FormField],
  template: `
    @let fields = order();
    <form [attr.data-live]="live()">
      <input aria-label="Title" [formField]="fields.title" />
      <input aria-label="Paid" type="checkbox" [formField]="fields.paid" />
      <input aria-label="Price" type="number" [formField]="fields.price" />
      <input
        aria-label="City"
        [formField]="fields.address.city"
        [class.touched]="fields.address.city().touched()"
      />
      <input aria-label="Zip" [formField]="fields.address.zip" />
      @for (line of fields.lines; track line) {
        <input aria-label="Line" [formField]="line.text" [class.touched]="line.text().touched()" />
      }
      <button type="button" (click)="addLine()">Add line</button>
      <button type="button" (click)="removeFirstLine()">Remove line</button>
      <button type="button" (click)="store.redo()">Redo</button>
      <output>{{ history.undoLabel() }}</output>
    </form>
  `,
})
export class OrderForm {
  readonly order = input.required<FieldTree<Order>>();
  protected readonly store = inject(Store);
  protected readonly history = historyOf(this.store);
  protected readonly live = signal(false);

  constructor() {
    afterNextRender(() => this.live.set(true));
  }

  protected addLine(): void {
    const { value } = this.order().lines();
    value.update((lines) => [...lines, { text: '' }]);
  }

  protected removeFirstLine(): void {
    const { value } = this.order().lines();
    value.update((lines) => lines.slice(1));
  }
}
