import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Stop } from '../model';
import { Trip } from './trip';

/** A badge for a stop that the server has not confirmed. */
@Component({
  selector: 'app-save-status',
  template: `
    <!-- It takes the focus from the button, which goes away once it is pressed. -->
    <div #badge tabindex="-1">
      @switch (server.statusOf(stop().id)) {
        @case ('saving') {
          <p class="saving">Saving…</p>
        }
        @case ('stalled') {
          <p class="stalled">
            Not saved
            <button
              [attr.aria-label]="'Send again: ' + stop().city.name"
              (click)="server.retry(stop().id); badge.focus()"
            >
              Send again
            </button>
          </p>
        }
      }
    </div>
  `,
  styles: `
    div {
      outline: none;
    }

    p {
      padding-inline: 0.6rem;
      border-radius: 1rem;
      font-size: 0.75rem;
      line-height: 1.5rem;
      white-space: nowrap;
    }

    .saving {
      background: var(--accent-soft);
      color: var(--accent);
    }

    .stalled {
      background: var(--danger-soft);
      color: var(--danger);
    }

    button {
      padding: 0 0.25rem;
      border: 0;
      background: none;
      font-weight: 600;
      text-decoration: underline;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SaveStatus {
  readonly stop = input.required<Stop>();

  protected readonly server = inject(Trip).server;
}
