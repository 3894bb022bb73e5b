import { Component, inject } from '@angular/core';
import { LoadingEmitter, ObjList, optimistic, SpinnerDirective, StoreService } from 'ngx-keel';
import { timer } from 'rxjs';

/** The README's first example, as a page with a store of its own. It needs no server. */
@Component({
  selector: 'app-stops-page',
  imports: [SpinnerDirective],
  providers: [StoreService],
  template: `
    <button (click)="add('Lisbon')">Add</button>
    <button (click)="store.rollback()" [disabled]="!store.canRollback()">Undo</button>
    <ul keelSpinner>
      @for (stop of stops.value(); track stop.id) {
        <li>{{ stop.city }}</li>
      }
    </ul>
  `,
})
export class StopsPage {
  readonly loading = inject(LoadingEmitter);
  readonly store = inject(StoreService);
  readonly stops = this.store.attach('stops', new ObjList<{ id: string; city: string }>([], 'id'));

  add(city: string): void {
    const request = this.loading.track(timer(1000));
    optimistic(() => this.stops.add({ city }), request).catch(console.error);
  }
}
