/** @module ngx-keel/router */

export { provideRouterLoading } from './provide-router-loading';
