import { Component, inject } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { MatInputModule } from '@angular/material/input';
import { MatSelectModule } from '@angular/material/select';
import { modelOf } from 'ngx-keel';
import { Settings } from './data/rows';
import { SETTINGS_ID } from './data/settings-backend';
import { Shop } from './data/shop';
import { LoadError } from './shared/load-error';
import { showServerErrors } from './shared/server-messages';

const BLANK: Settings = { id: SETTINGS_ID, shopName: '', pageSize: 0 };

@Component({
  selector: 'app-settings-page',
  imports: [FormField, LoadError, MatInputModule, MatSelectModule],
  template: `
    <h1>Settings</h1>
    <app-load-error [of]="shop.settingsServer" />
    @if (shop.settingsServer.loaded()) {
      <div class="row">
        <mat-form-field class="grow">
          <mat-label>Shop name</mat-label>
          <input matInput [formField]="fields.shopName" />
          <mat-error>{{ fields.shopName().errors()[0]?.message }}</mat-error>
        </mat-form-field>
        <mat-form-field>
          <mat-label>Orders per page</mat-label>
          <mat-select [formField]="fields.pageSize">
            @for (size of [10, 20, 50]; track size) {
              <mat-option [value]="size">{{ size }}</mat-option>
            }
          </mat-select>
        </mat-form-field>
      </div>
    }
  `,
})
export class SettingsPage {
  protected readonly shop = inject(Shop);
  protected readonly fields = form(
    modelOf(this.shop.settings, SETTINGS_ID, { fallback: BLANK, label: 'edit settings' }),
    (root) => showServerErrors(root, () => this.shop.settingsServer.errorOf(SETTINGS_ID)),
  );
}
