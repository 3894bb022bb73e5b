import * as bulk from './bulk.mjs';
import * as memory from './memory.mjs';
import * as order from './order.mjs';
import * as rows from './rows.mjs';

const OWN = ['keel', 'floor'];

/** String ids at every size, and integer ids at the one that the targets name. */
const sized = (main, sizes = [main]) => [
  ...sizes.map((size) => ({ size, ids: 'string' })),
  { size: main, ids: 'integer' },
];
const ONE_SIZE = sized(10_000);
const GROWING = sized(10_000, [1000, 10_000, 100_000]);
const BULK = [...sized(100_000), { size: 1_000_000, ids: 'string', only: OWN }];

const timed = (title, setUp, cases) => ({ title, setUp, cases, unit: 'µs', rounds: 7 });
const slow = (title, setUp) => ({ ...timed(title, setUp, BULK), rounds: 3 });
const weighed = (title, setUp, rounds, one) => ({ title, setUp, cases: [one], unit: 'B', rounds });

/**
 * `setUp(contender, { size, ids })` gives nothing if the contender cannot do the work. Otherwise:
 * `plan(count)` makes the arguments of some steps, `step` is the only thing timed, `restore` is
 * called for each step in reverse, and `check` throws if the contender holds anything wrong.
 */
export const SCENARIOS = {
  'update-watched': timed('Update a watched row', rows.updateWatched, GROWING),
  'update-any': timed('Update any row', rows.updateAny, GROWING),
  append: timed('Append', order.append, GROWING),
  pop: timed('Pop', order.pop, GROWING),
  read: timed('Read by id', rows.read, GROWING),
  'insert-middle': timed('Insert in the middle', order.inserting('insert', order.middle), ONE_SIZE),
  'insert-front': timed('Insert at the front', order.inserting('prepend', order.front), ONE_SIZE),
  'remove-middle': timed('Remove in the middle', order.removing('remove', order.middle), ONE_SIZE),
  shift: timed('Shift', order.removing('shift', order.front), ONE_SIZE),
  move: timed('Move', order.move, ONE_SIZE),
  'whole-list': timed('Update, whole list watched', rows.updateWithWholeList, ONE_SIZE),
  'whole-list-slice': timed('One array `slice`', rows.slice, [
    { size: 10_000, ids: 'string', only: ['floor'] },
  ]),
  load: slow('Load', bulk.load),
  replace: slow('Replace, 1% changed', bulk.replace),
  refetch: slow('Refetch, 1% changed', bulk.refetch),
  'store-value': timed('Update a store value', rows.storeValue, [
    { size: 10, ids: 'string' },
    { size: 10_000, ids: 'string' },
  ]),
  'undo-memory': weighed('Heap of 100 undo steps', memory.undoMemory, 5, {
    size: 10_000,
    ids: 'string',
  }),
  churn: weighed('Heap growth over cycles', memory.churn, 1, {
    size: 1_000_000,
    ids: 'string',
    only: OWN,
  }),
  table: {
    title: 'Edit a rendered row',
    cases: [{ size: 2000, ids: 'string', only: ['keel', 'ngrx-signals'] }],
    unit: 'µs',
    rounds: 7,
  },
};
