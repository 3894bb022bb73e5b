import { Component, inject, input } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { modelOf } from 'ngx-keel';
import { Line } from '../data/rows';
import { Shop } from '../data/shop';
import { showServerErrors } from '../shared/server-messages';

const BLANK: Line = { id: 0, orderId: 0, item: '', quantity: 0 };

@Component({
  selector: 'app-line-editor',
  imports: [FormField, MatButton, MatInputModule],
  template: `
    <mat-form-field class="grow">
      <mat-label>Item</mat-label>
      <input matInput [formField]="fields.item" />
      <mat-error>{{ fields.item().errors()[0]?.message }}</mat-error>
    </mat-form-field>
    <mat-form-field class="quantity">
      <mat-label>Quantity</mat-label>
      <input matInput type="number" [formField]="fields.quantity" />
      <mat-error>{{ fields.quantity().errors()[0]?.message }}</mat-error>
    </mat-form-field>
    <button matButton (click)="shop.removeLine(lineId())">Remove</button>
  `,
  styles: '.quantity { width: 120px; }',
  host: { class: 'row' },
})
export class LineEditor {
  readonly lineId = input.required<number>();

  protected readonly shop = inject(Shop);
  protected readonly fields = form(
    modelOf(this.shop.lines, this.lineId, { fallback: BLANK, label: 'edit line' }),
    (root) => showServerErrors(root, () => this.shop.lineServer.errorOf(this.lineId())),
  );
}
