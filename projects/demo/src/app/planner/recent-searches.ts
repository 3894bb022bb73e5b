import { Injectable } from '@angular/core';
import { ObjList } from 'ngx-keel';
import { persist } from 'ngx-keel/persist';

const KEPT = 5;

@Injectable({ providedIn: 'root' })
export class RecentSearches extends ObjList<string> {
  constructor() {
    super([]);
    persist(this, { key: 'keel-demo:searches' });
  }

  remember(query: string): void {
    this.update((queries) => [...new Set([query, ...queries])].slice(0, KEPT));
  }
}
