export { KeelError } from './lib/change/errors';
