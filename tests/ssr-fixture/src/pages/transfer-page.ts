import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { State, Store } from 'ngx-keel';
import { persist, transferState } from 'ngx-keel/persist';

interface Guest {
  name: string;
  arrival: Date;
  points: Map<string, bigint>;
}

@Component({
  selector: 'app-transfer-page',
  template: `
    @if (guest.value(); as guest) {
      <p id="name">{{ guest.name }}</p>
      <p id="types">{{ guest.arrival.getUTCFullYear() }} {{ guest.points.get('miles') }}</p>
    }
    <p id="steps">{{ store.canRollback() }}</p>
    <p id="clicks">{{ clicks.value() }}</p>
    <button (click)="clicks.set(clicks.value() + 1)">Count</button>
  `,
})
export class TransferPage {
  protected readonly store = inject(Store);
  protected readonly guest = this.store.register<Guest | null>('guest', null);
  protected readonly clicks = new State(0);

  constructor() {
    transferState(this.guest, 'guest');
    persist(this.clicks, { key: 'clicks' });
    transferState(this.clicks, 'clicks');
    if (this.guest.value()) return;
    const params = inject(ActivatedRoute).snapshot.queryParams;
    // Without the HTTP cache, the browser can know the guest only through `transferState`.
    inject(HttpClient)
      .get<string>('/api/echo', { params, transferCache: false })
      .subscribe((name) => {
        const points = new Map([['miles', 2n ** 64n]]);
        this.guest.set({ name, arrival: new Date('2024-02-29'), points });
        this.store.commit();
      });
  }
}
