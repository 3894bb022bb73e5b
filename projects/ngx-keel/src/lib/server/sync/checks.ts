import { KeelError } from '../../change/errors';
import { ListContent } from '../../holders/list/list-content';
import { Row } from '../../holders/list/row';
import { noIdField } from '../../holders/list/row-ids';
import { Rows } from '../../holders/list/rows';
import { Fields } from '../../values/objects';
import { SyncOptions } from './api';

export function assertCanSync(list: ListContent<Fields>, options: SyncOptions<Fields>): void {
  if (!list.rows?.idField) throw noIdField();
  if (list.controller) {
    throw new KeelError('ALREADY_SYNCED', 'This list was synced before. Sync it where it is made.');
  }
  for (const name of ['delay', 'removeDelay', 'refresh'] as const) {
    const [ms, least] = [options[name], name === 'refresh' ? 1 : 0];
    if (ms !== undefined && !(ms >= least && ms < 2 ** 31)) {
      throw new KeelError(
        'BAD_DELAY',
        `The ${name} is ${ms}. Give milliseconds, from ${least} up.`,
      );
    }
  }
  if (list.log.length) refuseOptimistic();
  for (const row of list.rows.order.rows) assertUnique(list.rows, row);
}

export function refuseOptimistic(): never {
  throw new KeelError(
    'OPTIMISTIC_SYNC',
    'Every write to a synced list is optimistic already. Make it outside optimistic().',
  );
}

/** The server could not tell two rows with one id apart. */
export function assertUnique(rows: Rows<Fields>, { key }: Row<Fields>): void {
  if (rows.index.all(key).length > 1) {
    throw new KeelError(
      'ID_TAKEN',
      `A synced list has the id "${key}" twice. Give each row its own.`,
    );
  }
}
