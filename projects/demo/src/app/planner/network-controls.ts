import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { NETWORK, NetworkConditions, pretendOffline } from '../shared/network';
import { Trip } from './trip';

@Component({
  selector: 'app-network-controls',
  imports: [FormsModule],
  template: `
    @let conditions = network.value();
    <div>
      <h2>Try a bad connection</h2>
      <p class="muted">
        An edit that fails is sent again. One that the server refuses stays: try a note of over 80
        characters. A removal waits 5 seconds for Undo.
      </p>
    </div>
    <div class="row">
      <label class="grow">
        Latency
        <select [ngModel]="conditions.latency" (ngModelChange)="change({ latency: $event })">
          <option [ngValue]="0">None</option>
          <option [ngValue]="300">0.3 seconds</option>
          <option [ngValue]="1000">1 second</option>
          <option [ngValue]="3000">3 seconds</option>
        </select>
      </label>
      <label class="grow">
        Failing requests
        <select
          [ngModel]="conditions.failureRate"
          (ngModelChange)="change({ failureRate: $event })"
        >
          <option [ngValue]="0">None</option>
          <option [ngValue]="0.5">Half</option>
          <option [ngValue]="1">All</option>
        </select>
      </label>
    </div>
    <div class="row">
      <label class="grow">
        <input
          type="checkbox"
          [ngModel]="conditions.offline"
          (ngModelChange)="setOffline($event)"
        />
        Offline
      </label>
      <label class="grow">
        <input
          type="checkbox"
          [ngModel]="conditions.refusing"
          (ngModelChange)="change({ refusing: $event })"
        />
        Refuse edits
      </label>
      <label class="grow">
        <input
          type="checkbox"
          [ngModel]="conditions.sessionExpired"
          (ngModelChange)="setSessionExpired($event)"
        />
        Session expired
      </label>
    </div>
  `,
  styles: `
    label {
      font-size: 0.875rem;
    }

    label:has(select) {
      display: grid;
      gap: 0.25rem;
    }

    label:has(input) {
      display: flex;
      flex-basis: auto;
      align-items: center;
      gap: 0.25rem;
    }
  `,
  host: { class: 'card stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NetworkControls {
  protected readonly network = inject(NETWORK);
  private readonly trip = inject(Trip);

  protected change(change: Partial<NetworkConditions>): void {
    this.network.update((conditions) => ({ ...conditions, ...change }));
  }

  protected setOffline(offline: boolean): void {
    this.change({ offline });
    pretendOffline(offline);
  }

  protected setSessionExpired(sessionExpired: boolean): void {
    if (sessionExpired) this.change({ sessionExpired });
    else this.trip.signIn();
  }
}
