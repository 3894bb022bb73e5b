export { modelOf } from './model-of';
