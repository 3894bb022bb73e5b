/** The application is set up in a way that an automatic edit could break. */
export class CannotTell extends Error {}

/** Why nothing was changed, and the lines to add by hand. */
export function instructions({ message }: CannotTell): string {
  return `ngx-keel changed nothing: ${message}.

To connect it by hand, add these to the application's root providers. If provideHttpClient() is
called already, give that call the interceptor instead of calling it again.

  import { provideHttpClient, withInterceptors } from '@angular/common/http';
  import { loadingInterceptor, provideKeel } from 'ngx-keel';

  providers: [provideKeel(), provideHttpClient(withInterceptors([loadingInterceptor]))]

Then import SpinnerDirective wherever a template uses keelSpinner. An NgModule application that has
HttpClientModule or withInterceptorsFromDi() needs only KeelModule in its root module's imports.`;
}
