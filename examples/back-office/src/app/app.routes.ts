import { Routes } from '@angular/router';

export const routes: Routes = [
  { path: 'orders', loadComponent: async () => (await import('./orders/orders-page')).OrdersPage },
  {
    path: 'orders/:id',
    loadComponent: async () => (await import('./orders/order-page')).OrderPage,
  },
  { path: 'activity', loadComponent: async () => (await import('./activity-page')).ActivityPage },
  { path: 'settings', loadComponent: async () => (await import('./settings-page')).SettingsPage },
  { path: '**', redirectTo: 'orders' },
];
