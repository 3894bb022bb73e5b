/** @module ngx-keel/persist */

export type { PersistOptions } from './options';
export { persist, type Persistence } from './persist';
export { transferState } from './transfer-state';
