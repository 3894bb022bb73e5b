import { Component, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { modelOf, ObjList, rest, Store, sync } from 'ngx-keel';
import { Editable, ShadowInput } from './controls';

interface Order {
  id: number;
  name: string;
  price: number | string;
  size: string;
  paid: boolean;
  lines: { id?: number; text: string }[];
}

const BLANK: Order = { id: 0, name: '', price: '', size: 'S', paid: false, lines: [] };

/** An order that saves itself, with its name in every kind of text control. */
@Component({
  selector: 'app-root',
  imports: [Editable, FormsModule, MatInputModule, ShadowInput],
  template: `
    @let order = model();
    @if (hasInput()) {
      <input aria-label="Plain" [ngModel]="order.name" (ngModelChange)="set({ name: $event })" />
    }
    <textarea
      aria-label="Area"
      [ngModel]="order.name"
      (ngModelChange)="set({ name: $event })"
    ></textarea>
    <p
      aria-label="Editable"
      appEditable
      [text]="order.name"
      (textChange)="set({ name: $event })"
    ></p>
    <app-shadow-input [text]="order.name" (textChange)="set({ name: $event })" />
    <mat-form-field>
      <mat-label>Material</mat-label>
      <input matInput [ngModel]="order.name" (ngModelChange)="set({ name: $event })" />
    </mat-form-field>

    <input
      aria-label="Price"
      type="number"
      [ngModel]="order.price"
      (ngModelChange)="set({ price: $event })"
    />
    <input aria-label="Amount" [ngModel]="order.price" (ngModelChange)="set({ price: $event })" />
    <input
      aria-label="Paid"
      type="checkbox"
      [ngModel]="order.paid"
      (ngModelChange)="set({ paid: $event })"
    />
    <select aria-label="Size" [ngModel]="order.size" (ngModelChange)="set({ size: $event })">
      <option>S</option>
      <option>XL</option>
    </select>
    @for (line of order.lines; track $index) {
      <input aria-label="Line" [ngModel]="line.text" (ngModelChange)="setLine($index, $event)" />
    }
    <button (click)="set({ lines: order.lines.concat({ text: '' }) })">Add line</button>
    <button (click)="add()">New order</button>

    <p data-testid="unsaved">{{ server.unsaved() }}</p>
    <p data-testid="listed">{{ orders.findById(id())?.name }}</p>
    <p data-testid="shown">[{{ order.name }}]</p>
  `,
  // Keys, since a click would take the focus from the field.
  host: {
    '(window:keydown.alt.u)': 'store.rollback()',
    '(window:keydown.alt.r)': 'store.redo()',
    '(window:keydown.alt.l)': 'server.reload()',
    '(window:keydown.alt.n)': 'id.set(2)',
    '(window:keydown.alt.p)': 'set({ price: 9 })',
    '(window:keydown.alt.x)': 'hasInput.set(false)',
  },
})
export class OrderPage {
  protected readonly store = inject(Store);
  protected readonly orders = this.store.attach('orders', new ObjList<Order, number>([], 'id'));
  protected readonly server = sync(this.orders, rest('/api/orders'), {
    onRefused: () => undefined,
  });
  protected readonly id = signal(1);
  protected readonly model = modelOf(this.orders, this.id, { fallback: BLANK });
  protected readonly hasInput = signal(true);

  protected set(fields: Partial<Order>): void {
    this.model.update((order) => ({ ...order, ...fields }));
  }

  protected setLine(index: number, text: string): void {
    const { lines } = this.model();
    this.set({ lines: lines.map((line, i) => (i === index ? { ...line, text } : line)) });
  }

  protected add(): void {
    this.id.set(this.orders.add({ ...BLANK, id: -1, name: 'New' }).id);
  }
}
