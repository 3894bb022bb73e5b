import { isPlatformServer } from '@angular/common';
import { Component, inject, PLATFORM_ID } from '@angular/core';
import { form } from '@angular/forms/signals';
import { modelOf, receive, Store } from 'ngx-keel';
import { persist, transferState } from 'ngx-keel/persist';
import { newOrder, Order } from './order';
import { OrderForm } from './order-form';

/** A form on a State that comes from the server and is kept in the browser. */
@Component({
  imports: [OrderForm],
  template: `<app-order-form [order]="order" />`,
  host: { '(window:news)': 'receiveNews($event)' },
})
export class DraftPage {
  private readonly draft = inject(Store).register('draft', newOrder('draft'));
  protected readonly order = form(modelOf(this.draft, { label: 'Edit draft' }));

  constructor() {
    if (isPlatformServer(inject(PLATFORM_ID))) this.merge({ title: 'Served' });
    transferState(this.draft, 'draft');
    persist(this.draft, { key: 'draft' });
  }

  protected receiveNews(event: Event): void {
    this.merge((event as CustomEvent<Partial<Order>>).detail);
  }

  private merge(fields: Partial<Order>): void {
    // As from a server, every object is new and has no symbol key.
    receive(this.draft, structuredClone({ ...this.draft.value(), ...fields }));
  }
}
