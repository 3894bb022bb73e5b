import { isPlatformServer } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import { Component, PLATFORM_ID, afterNextRender, inject, signal } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { ObjList, SpinnerDirective, State, Store } from 'ngx-keel';
import { persist, transferState } from 'ngx-keel/persist';

/** Takes the place of a new application's root component. */
@Component({
  selector: 'app-root',
  imports: [RouterOutlet, SpinnerDirective],
  template: `
    <button [disabled]="!live()" (click)="load()">Load</button>
    <button [disabled]="!store.canRollback()" (click)="store.rollback()">Undo</button>
    <main keelSpinner>
      <h1>Made in the {{ origin.value() }}</h1>
      <ul>
        @for (city of cities.value(); track city.id) {
          <li>{{ city.name }}</li>
        }
      </ul>
    </main>
    <router-outlet />
  `,
})
export class App {
  private readonly http = inject(HttpClient);
  protected readonly store = inject(Store);
  protected readonly cities = new ObjList<{ id: string; name: string }>([{ name: 'Oslo' }], 'id');
  protected readonly origin = new State(
    isPlatformServer(inject(PLATFORM_ID)) ? 'server' : 'browser',
  );
  protected readonly live = signal(false);

  constructor() {
    this.store.attach('cities', this.cities);
    transferState(this.origin, 'origin');
    afterNextRender(() => {
      persist(this.cities, { key: 'cities' });
      this.live.set(true);
    });
  }

  protected load(): void {
    this.http.get<{ name: string }>('/city.json').subscribe((city) => this.cities.add(city));
  }
}
