export { receive } from './receive';
