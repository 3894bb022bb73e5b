import { Component } from '@angular/core';
import { ObjList, queryOf, rest, sync } from 'ngx-keel';

/** Two queries of one list. The second is answered well after the first. */
@Component({
  selector: 'app-queries-page',
  template: `
    @for (query of queries; track query) {
      <ul>
        @for (note of query.value(); track server.keyOf(note.id)) {
          <li>{{ note.text }}</li>
        }
      </ul>
      <p>{{ query.total() }} notes, {{ query.hasMore() ? 'more' : 'no more' }}</p>
    }
    <button (click)="server.reload()">Reload</button>
  `,
})
export class QueriesPage {
  private readonly notes = new ObjList<{ id: string; text: string }>([], 'id');
  protected readonly server = sync(this.notes, rest('/api/notes'), { load: false });
  protected readonly queries = [
    queryOf(this.notes, () => ({ page: 1 })),
    queryOf(this.notes, () => ({ page: 2, delay: 100 })),
  ];
}
