import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Source } from './sources';

export const refreshed = { views: 0 };

/** Every template calls this, so it runs once for each refresh of a view. */
function count(): string {
  refreshed.views++;
  return '';
}

@Component({
  selector: 'tr[appRow]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <th>{{ appRow() }}{{ count() }}</th>
    <td>{{ row()?.n }}</td>
  `,
})
export class TableRow {
  readonly #source = inject(Source);
  readonly appRow = input.required<string | number>();
  protected readonly row = computed(() => this.#source.row(this.appRow()));
  protected readonly count = count;
}

@Component({
  selector: 'app-table',
  imports: [TableRow],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    {{ count() }}
    <table>
      @for (id of source.ids(); track id) {
        <tr [appRow]="id"></tr>
      }
    </table>
  `,
})
export class Table {
  protected readonly source = inject(Source);
  protected readonly count = count;
}
