export { type Groups, groupsOf } from './groups-of';
export type { SortKey } from './sort-keys';
export { sumOf } from './sum-of';
export type { View } from './view';
export { viewOf, type ViewQuery } from './view-of';
