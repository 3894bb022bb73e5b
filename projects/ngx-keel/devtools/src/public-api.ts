/** @module ngx-keel/devtools */

export { provideKeelDevtools, type KeelDevtoolsOptions } from './provide-keel-devtools';
