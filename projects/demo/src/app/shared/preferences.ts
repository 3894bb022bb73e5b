import { Injectable } from '@angular/core';
import { State } from 'ngx-keel';
import { persist } from 'ngx-keel/persist';

interface Choices {
  theme: 'system' | 'light' | 'dark';
  unit: 'km' | 'mi';
}

/** Kept out of the store, so that undo leaves it alone. */
@Injectable({ providedIn: 'root' })
export class Preferences extends State<Choices> {
  constructor() {
    super({ theme: 'system', unit: 'km' });
    persist(this, { key: 'keel-demo:preferences' });
  }

  choose(choice: Partial<Choices>): void {
    this.update((choices) => ({ ...choices, ...choice }));
  }
}
