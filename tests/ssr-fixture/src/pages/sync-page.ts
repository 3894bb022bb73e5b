import { isPlatformServer } from '@angular/common';
import { Component, inject, NgZone, PendingTasks, PLATFORM_ID } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { ObjList, rest, sync } from 'ngx-keel';
import { transferState } from 'ngx-keel/persist';

interface Note {
  id: string;
  text: string;
}

/**
 * Query parameters: `promise` loads without `HttpClient`, `transfer` adds `transferState`, `status`
 * is what the API answers a load with, `write` changes the list while the server renders, and
 * `reload` loads twice while the browser hydrates.
 */
@Component({
  selector: 'app-sync-page',
  template: `
    @if (server.loadError()) {
      <p role="alert">Not loaded</p>
    }
    <ul>
      @for (note of notes.value(); track server.keyOf(note.id)) {
        <li>{{ note.text }}</li>
      }
    </ul>
    <p id="unsaved">{{ server.unsaved() }}</p>
    <button (click)="notes.updateById('a', { text: 'Clicked' })">Edit</button>
  `,
})
export class SyncPage {
  private readonly query = inject(ActivatedRoute).snapshot.queryParams;
  private readonly zone = inject(NgZone);
  protected readonly notes = new ObjList<Note>([], 'id');
  protected readonly server = sync(this.notes, {
    ...rest('/api/notes', { params: () => ({ status: this.query['status'] ?? 200 }) }),
    ...(this.query['promise'] && { load: () => this.loadUnseen() }),
  });

  constructor() {
    if (this.query['reload'] && !isPlatformServer(inject(PLATFORM_ID))) {
      // Angular uses the transfer cache until the application is stable, which this delays.
      inject(PendingTasks).run(async () => {
        await this.server.reload();
        await this.server.reload();
      });
    }
    if (this.query['transfer']) transferState(this.notes, 'notes');
    if (this.query['write'] && isPlatformServer(inject(PLATFORM_ID))) {
      // Otherwise the rendering could end, and cancel a request, before that had left.
      inject(PendingTasks).run(() => this.write());
    }
  }

  /** Outside the zone, so that nothing but `sync` makes the server wait for it. */
  private loadUnseen(): Promise<Note[]> {
    const notes = [
      { id: 'a', text: 'Milk' },
      { id: 'b', text: 'Bread' },
    ];
    return this.zone.runOutsideAngular(
      () => new Promise((resolve) => setTimeout(resolve, 100, notes)),
    );
  }

  private async write(): Promise<void> {
    await this.server.reload();
    this.notes.updateById('a', { text: 'Cream' });
    this.notes.removeById('b');
    this.notes.add({ text: 'Eggs' });
    await Promise.allSettled([this.server.save()]);
  }
}
