import { Routes } from '@angular/router';

/** Each route with a title is a link in the navigation. */
export const routes: Routes = [
  {
    path: '',
    title: 'Trip planner',
    loadComponent: () => import('./planner/planner').then((m) => m.Planner),
  },
  {
    path: 'cities',
    title: 'All cities',
    loadComponent: () => import('./cities/cities-page').then((m) => m.CitiesPage),
  },
  {
    path: 'gallery',
    title: 'Spinners',
    loadComponent: () => import('./gallery/gallery').then((m) => m.Gallery),
  },
  { path: '**', redirectTo: '' },
];
