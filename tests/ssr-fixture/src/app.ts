import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { ApplicationConfig, Component, provideZoneChangeDetection } from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { provideRouter, RouterOutlet, Routes, withComponentInputBinding } from '@angular/router';
import { loadingInterceptor } from 'ngx-keel';
import { QueriesPage } from './pages/queries-page';
import { SpinnerPage } from './pages/spinner-page';
import { SyncPage } from './pages/sync-page';
import { TransferPage } from './pages/transfer-page';

// A page gets the query parameters as its inputs. Lazy routes would need a looser policy.
const routes: Routes = [
  { path: 'queries', component: QueriesPage },
  { path: 'spinner', component: SpinnerPage },
  { path: 'sync', component: SyncPage },
  { path: 'transfer', component: TransferPage },
];

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
export class App {}

export const appConfig: ApplicationConfig = {
  providers: [
    provideZoneChangeDetection(),
    provideClientHydration(),
    provideRouter(routes, withComponentInputBinding()),
    provideHttpClient(withFetch(), withInterceptors([loadingInterceptor])),
  ],
};
