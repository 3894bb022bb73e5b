import { Component, inject } from '@angular/core';
import { LoadingEmitter, ObjList, SpinnerDirective, StoreService } from 'ngx-keel';
import { timer } from 'rxjs';

/** The README's first example, as a routed page. It needs no server. */
@Component({
  selector: 'app-stops-page',
  imports: [SpinnerDirective],
  providers: [StoreService], // a store and a history that end with this component
  template: `
    <button (click)="stops.add({ city: 'Lisbon' })">Add</button>
    <button (click)="store.rollback()" [disabled]="!store.canRollback()">Undo</button>
    <ul keelSpinner>
      @for (stop of stops.value(); track stop.id) {
        <li>{{ stop.city }}</li>
      }
    </ul>
  `,
})
export class StopsPage {
  readonly store = inject(StoreService);
  readonly stops = this.store.attach('stops', new ObjList<{ id: string; city: string }>([], 'id'));

  constructor() {
    // A stand-in for a first load. Real requests raise the spinner by themselves.
    inject(LoadingEmitter).track(timer(1000)).subscribe();
  }
}
