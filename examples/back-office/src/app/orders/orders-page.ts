import { Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatButtonToggleModule } from '@angular/material/button-toggle';
import { MatPaginator } from '@angular/material/paginator';
import { MatTableModule } from '@angular/material/table';
import { Params, Router, RouterLink } from '@angular/router';
import { queryOf, SpinnerDirective } from 'ngx-keel';
import { Order } from '../data/rows';
import { Shop } from '../data/shop';
import { LoadError } from '../shared/load-error';

const DEFAULT_PAGE_SIZE = 10;

@Component({
  selector: 'app-orders-page',
  imports: [
    LoadError,
    MatButton,
    MatButtonToggleModule,
    MatPaginator,
    MatTableModule,
    RouterLink,
    SpinnerDirective,
  ],
  templateUrl: './orders-page.html',
})
export class OrdersPage {
  // Both come from the URL's query string, so Back returns to the same page.
  readonly page = input(1, {
    transform: (text?: string) => Math.max(parseInt(text ?? '') || 1, 1),
  });
  readonly status = input('', { transform: (text?: string) => text ?? '' });

  private readonly router = inject(Router);
  private readonly shop = inject(Shop);
  protected readonly columns = ['id', 'customer', 'city', 'status'];
  protected readonly pageSize = computed(
    () => this.shop.settings.get(0)?.pageSize ?? DEFAULT_PAGE_SIZE,
  );
  protected readonly orders = queryOf(
    this.shop.orders,
    () => ({ page: this.page(), limit: this.pageSize(), status: this.status() }),
    { where: (order) => !this.status() || order.status === this.status() },
  );
  protected readonly keyOf = (_: number, order: Order): unknown =>
    this.shop.orderServer.keyOf(order.id);

  protected show(queryParams: Params): void {
    this.router.navigate([], { queryParams, queryParamsHandling: 'merge' });
  }

  protected add(): void {
    this.router.navigate(['/orders', this.shop.addOrder().id]);
  }
}
