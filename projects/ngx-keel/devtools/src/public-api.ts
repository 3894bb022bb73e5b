export { provideKeelDevtools, type KeelDevtoolsOptions } from './provide-keel-devtools';
