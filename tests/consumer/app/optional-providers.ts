import { provideKeelDevtools } from 'ngx-keel/devtools';
import { provideRouterLoading } from 'ngx-keel/router';

/** What `ng add` leaves to the application. */
export const optionalProviders = [provideRouterLoading(), provideKeelDevtools()];
