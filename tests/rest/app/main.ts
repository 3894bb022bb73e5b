import '@angular/compiler';
import {
  HttpInterceptorFn,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { Component, provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterLink, RouterOutlet } from '@angular/router';
import { loadingInterceptor } from 'ngx-keel';
import { OrdersPage } from './orders-page';
import { DetailPage, TablePage } from './query-pages';
import { StopsPage } from './stops-page';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  template: `
    <a routerLink="/orders">Orders</a>
    <a routerLink="/stops">Stops</a>
    <router-outlet />
  `,
})
class App {}

const query = new URLSearchParams(location.search);
const addBaseUrl: HttpInterceptorFn = (request, next) =>
  next(request.clone({ url: (query.get('base') ?? '') + request.url }));

bootstrapApplication(App, {
  providers: [
    provideZonelessChangeDetection(),
    provideHttpClient(
      withInterceptors([loadingInterceptor, addBaseUrl]),
      ...(query.get('client') === 'fetch' ? [withFetch()] : []),
    ),
    provideRouter([
      { path: 'orders', component: OrdersPage },
      { path: 'stops', component: StopsPage },
      { path: 'table', component: TablePage },
      { path: 'table/:id', component: DetailPage },
    ]),
  ],
});
