import { provideHttpClient, withInterceptors } from '@angular/common/http';
import {
  ApplicationConfig,
  provideBrowserGlobalErrorListeners,
  provideZonelessChangeDetection,
} from '@angular/core';
import { provideRouter } from '@angular/router';
import { loadingInterceptor, provideState } from 'ngx-keel';
import { provideKeelDevtools } from 'ngx-keel/devtools';
import { provideRouterLoading } from 'ngx-keel/router';
import { routes } from './app.routes';
import { NETWORK, networkInterceptor } from './shared/network';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideZonelessChangeDetection(),
    provideRouter(routes),
    provideRouterLoading(),
    provideHttpClient(withInterceptors([loadingInterceptor, networkInterceptor])),
    provideState(NETWORK, { latency: 300, failureRate: 0 }),
    provideKeelDevtools({ name: 'Trip planner' }),
  ],
};
