import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { historyOf, Store } from 'ngx-keel';

/** Undo and Redo, which say what they will do, and their keys. */
@Component({
  selector: 'app-undo-buttons',
  template: `
    <button title="Ctrl+Z" [attr.aria-disabled]="!store.canRollback()" (click)="store.rollback()">
      Undo <span class="muted">{{ history.undoLabel() ?? 'nothing' }}</span>
    </button>
    <button title="Shift+Ctrl+Z" [attr.aria-disabled]="!store.canRedo()" (click)="store.redo()">
      Redo <span class="muted">{{ history.redoLabel() ?? 'nothing' }}</span>
    </button>
  `,
  styles: `
    /* The size does not follow the labels, so that a button stays under the pointer. */
    :host {
      display: grid;
      grid-template-columns: repeat(2, minmax(0, 1fr));
      gap: 0.5rem;
    }

    button {
      line-height: 1.3;
      text-align: start;
    }

    span {
      display: block;
      overflow: hidden;
      font-size: 0.8rem;
      font-weight: 400;
      text-overflow: ellipsis;
      white-space: nowrap;
    }

    @media (width < 30rem) {
      span {
        height: 2lh;
        white-space: normal;
      }
    }
  `,
  host: { '(document:keydown)': 'undoByKey($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UndoButtons {
  protected readonly store = inject(Store);
  protected readonly history = historyOf(this.store);

  protected undoByKey(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== 'z')
      return;
    // A search that is being typed is no part of the trip, and keeps the browser's own undo.
    const field = event.target;
    if (field instanceof HTMLInputElement && field.type === 'search' && field.value) return;
    event.preventDefault();
    if (event.shiftKey) this.store.redo();
    else this.store.rollback();
  }
}
