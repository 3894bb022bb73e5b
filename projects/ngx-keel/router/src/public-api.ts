export { provideRouterLoading } from './provide-router-loading';
