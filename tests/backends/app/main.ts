import '@angular/compiler';
import { provideHttpClient, withFetch, withXsrfConfiguration } from '@angular/common/http';
import { provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { OPTIONS } from './options';
import { OrdersPage } from './orders-page';
import { QueryPage } from './query-page';

bootstrapApplication(OPTIONS.query ? QueryPage : OrdersPage, {
  providers: [
    provideZonelessChangeDetection(),
    provideHttpClient(
      withXsrfConfiguration(OPTIONS.xsrf ?? {}),
      ...(OPTIONS.client === 'fetch' ? [withFetch()] : []),
    ),
  ],
});
