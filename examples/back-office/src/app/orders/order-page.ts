import { Component, computed, effect, inject, input } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { Router, RouterLink } from '@angular/router';
import { modelOf, queryById, queryOf, SpinnerDirective, sumOf } from 'ngx-keel';
import { Order } from '../data/rows';
import { Shop } from '../data/shop';
import { LoadError } from '../shared/load-error';
import { showServerErrors } from '../shared/server-messages';
import { LineEditor } from './line-editor';

const BLANK: Order = { id: 0, customer: '', city: '', note: '', status: 'open' };

@Component({
  selector: 'app-order-page',
  imports: [
    FormField,
    LineEditor,
    LoadError,
    MatButton,
    MatInputModule,
    RouterLink,
    SpinnerDirective,
  ],
  templateUrl: './order-page.html',
})
export class OrderPage {
  readonly id = input.required<string>(); // from the route

  private readonly router = inject(Router);
  protected readonly shop = inject(Shop);
  protected readonly order = queryById(this.shop.orders, this.id);
  private readonly orderId = computed(() => this.order.value()?.id);
  protected readonly fields = form(
    modelOf(this.shop.orders, this.orderId, { fallback: BLANK, label: 'edit order' }),
    (root) => showServerErrors(root, () => this.shop.orderServer.errorOf(this.orderId()!)),
  );
  protected readonly lines = queryOf(
    this.shop.lines,
    () => this.order.value() && { orderId: this.orderId()! },
  );
  protected readonly pieces = sumOf(this.lines, (line) => line.quantity);

  constructor() {
    // A new order opens under its temporary id. Its address must work after a reload too.
    effect(() => {
      const id = this.orderId();
      if (id && String(id) !== this.id())
        this.router.navigate(['/orders', id], { replaceUrl: true });
    });
  }

  protected delete(id: number): void {
    this.shop.deleteOrder(id);
    this.router.navigate(['/orders']);
  }
}
