import { Routes } from '@angular/router';
import { DraftPage } from './draft-page';
import { KeptPage } from './kept-page';
import { SyncedPage } from './synced-page';

export const routes: Routes = [
  { path: '', children: [] },
  { path: 'draft', component: DraftPage },
  { path: 'synced', component: SyncedPage },
  { path: 'kept', component: KeptPage },
];
