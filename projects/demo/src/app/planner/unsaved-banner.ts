import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { isSignedOut, reasonOf } from './failures';
import { Trip } from './trip';

/** Says how many stops have failed to save and why, and offers the ways out. */
@Component({
  selector: 'app-unsaved-banner',
  template: `
    @if (ids().length; as count) {
      <div class="error row banner">
        <p class="grow" role="alert">
          <strong>{{ count }} {{ count === 1 ? 'stop is' : 'stops are' }} not saved.</strong>
          {{ reason() }}
        </p>
        <div class="row">
          @if (needsSignIn()) {
            <button class="primary" (click)="trip.signIn(); answered.emit()">Sign in</button>
          } @else {
            <button class="primary" (click)="retry(); answered.emit()">Retry</button>
          }
          <button (click)="discard(); answered.emit()">Discard</button>
        </div>
      </div>
    }
  `,
  styles: `
    :host {
      display: contents;
    }

    p {
      flex-basis: 14rem;
    }

    strong {
      display: block;
      font-weight: 600;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UnsavedBanner {
  /** A button was pressed. It may go away now, so the focus needs another place. */
  readonly answered = output();

  protected readonly trip = inject(Trip);
  private readonly server = this.trip.server;
  /** A stop that is sent again keeps its error, so the banner does not blink with each key. */
  protected readonly ids = computed(() => {
    const failed = this.trip.route().filter(({ id }) => this.server.errorOf(id));
    return [...new Set([...failed.map(({ id }) => id), ...this.server.stalled()])];
  });
  private readonly errors = computed(() => this.ids().map((id) => this.server.errorOf(id)));
  protected readonly needsSignIn = computed(() => this.errors().some(isSignedOut));
  protected readonly reason = computed(() =>
    reasonOf(this.errors().find(isSignedOut) ?? this.errors()[0]),
  );

  protected retry(): void {
    for (const id of this.ids()) this.server.retry(id);
  }

  protected discard(): void {
    for (const id of this.ids()) this.server.discard(id);
  }
}
