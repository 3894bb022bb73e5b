import { Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatToolbar } from '@angular/material/toolbar';
import { RouterLink, RouterOutlet } from '@angular/router';
import { historyOf, Store } from 'ngx-keel';
import { Shop } from './data/shop';
import { UnsavedBanner } from './unsaved-banner';

@Component({
  selector: 'app-root',
  imports: [MatButton, MatToolbar, RouterLink, RouterOutlet, UnsavedBanner],
  template: `
    <mat-toolbar role="banner">
      <span>{{ shop.settings.get(0)?.shopName }}</span>
      <nav class="grow">
        <a matButton routerLink="/orders">Orders</a>
        <a matButton routerLink="/activity">Activity</a>
        <a matButton routerLink="/settings">Settings</a>
      </nav>
      <small role="status">{{ unsaved() ? unsaved() + ' unsaved' : 'All saved' }}</small>
      <button matButton [disabled]="!store.canRollback()" (click)="store.rollback()">
        Undo {{ history.undoLabel() }}
      </button>
      <button matButton [disabled]="!store.canRedo()" (click)="store.redo()">Redo</button>
    </mat-toolbar>
    <main><router-outlet /></main>
    <app-unsaved-banner />
  `,
  styles: `
    mat-toolbar {
      flex-wrap: wrap;
      gap: 0 16px;
      height: auto;
      min-height: 60px;
      background: var(--mat-sys-surface-container);
    }
    small {
      font: var(--mat-sys-body-medium);
    }
    main {
      max-width: 840px;
      margin: auto;
      padding: 8px 16px 96px;
    }
  `,
})
export class App {
  protected readonly shop = inject(Shop);
  protected readonly store = inject(Store);
  protected readonly history = historyOf(this.store);
  protected readonly unsaved = computed(() =>
    this.shop.servers.reduce((sum, server) => sum + server.unsaved(), 0),
  );
}
