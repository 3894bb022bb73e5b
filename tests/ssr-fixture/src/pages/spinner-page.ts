import { httpResource } from '@angular/common/http';
import { Component, signal } from '@angular/core';
import { SpinnerDirective } from 'ngx-keel';

@Component({
  selector: 'app-spinner-page',
  imports: [SpinnerDirective],
  template: `
    <!-- It outlasts any test, so a render that waited for it would never arrive. -->
    <p id="request" keelSpinner keelSpinnerDelay="0" keelSpinnerMinDuration="600000">
      {{ greeting.value() }}
    </p>
    <ul>
      @for (row of [1, 2, 3]; track row) {
        <li [keelSpinner]="busy() && row === 2" keelSpinnerDelay="0">Row {{ row }}</li>
      }
    </ul>
    @if (greeting.hasValue()) {
      <p>After the list</p>
    }
    <div
      id="empty"
      [keelSpinner]="busy()"
      keelSpinnerDelay="0"
      keelSpinnerText="Half way"
      keelSpinnerProgress="0.5"
    ></div>
    <button (click)="busy.set(false)">Finish</button>
    <button (click)="greeting.reload()">Reload</button>
    <button [keelSpinner]="blocked()" keelSpinnerMode="fullscreen" (click)="blocked.set(true)">
      Block
    </button>
  `,
})
export class SpinnerPage {
  protected readonly greeting = httpResource<string>(() => '/api/echo?text=Hello&delay=20');
  protected readonly busy = signal(true);
  protected readonly blocked = signal(false);
}
