import * as bulk from './bulk.mjs';
import * as growth from './growth.mjs';
import * as memory from './memory.mjs';
import * as order from './order.mjs';
import * as paging from './paging.mjs';
import * as rows from './rows.mjs';
import * as server from './server.mjs';

const KEEL = ['keel'];
const FLOOR = ['floor'];
const BOTH = ['keel', 'floor'];

/** Cases with string ids, for the contenders in `only`, or else for all. */
const at = (sizes, only) => sizes.map((size) => ({ size, ids: 'string', only }));
/** Integer ids are measured where they bring a peer nearest. */
const integer = (size) => ({ size, ids: 'integer' });

const ONE_SIZE = at([10_000]);
const BOTH_IDS = [...ONE_SIZE, integer(10_000)];
const ALL_SIZES = [...at([1000, 10_000, 100_000]), integer(10_000)];
const OWN_SIZES = [...at([1000], BOTH), ...ONE_SIZE, ...at([100_000], BOTH)];
const BULK = [...at([100_000]), integer(100_000)];
const BULK_AND_MILLION = [...BULK, ...at([1_000_000], KEEL)];

const timed = (title, setUp, cases, rounds = 7) => ({ title, setUp, cases, unit: 'µs', rounds });
const weighed = (title, setUp, cases, rounds) => ({ title, setUp, cases, unit: 'B', rounds });
const growing = (title, setUp, size = 10_000) => ({
  ...timed(title, setUp, at([size, 10 * size], KEEL), 5),
  isGrowth: true,
});

/**
 * `setUp(contender, { size, ids })` gives nothing if the contender cannot do the work. Otherwise:
 * `plan(count)` makes the arguments of some steps, `step` is the only thing timed, `restore` is
 * called for each step in reverse, and `check` throws if the contender holds anything wrong.
 * With `isSingle` a turn is one step, and with `isAsync` each step is awaited.
 */
export const SCENARIOS = {
  'update-watched': timed('Update a watched row', rows.updateWatched, ALL_SIZES),
  'update-any': timed('Update any row', rows.updateAny, OWN_SIZES),
  append: timed('Append', order.append, OWN_SIZES),
  pop: timed('Pop', order.pop, OWN_SIZES),
  'read-plain': timed('Read by id', rows.read, ALL_SIZES),
  'read-tracked': timed(
    'Read by id in a `computed`',
    rows.readTracked,
    at([10_000], ['keel', 'ngrx-signals', 'ngrx-store']),
  ),
  'insert-middle': timed('Insert in the middle', order.inserting('insert', order.middle), ONE_SIZE),
  'insert-front': timed('Insert at the front', order.inserting('prepend', order.front), ONE_SIZE),
  'remove-middle': timed('Remove in the middle', order.removing('remove', order.middle), ONE_SIZE),
  shift: timed('Shift', order.removing('shift', order.front), ONE_SIZE),
  move: timed('Move', order.move, BOTH_IDS),
  'whole-list': timed('Update, whole list watched', rows.updateWithWholeList, ONE_SIZE),
  'whole-list-slice': timed('One array `slice`', rows.slice, at([10_000], FLOOR)),
  load: timed('Load', bulk.load, BULK_AND_MILLION, 3),
  replace: timed('Replace, 1% changed', bulk.replace, BULK, 3),
  refetch: timed('Refetch, 1% changed', bulk.refetch, BULK_AND_MILLION, 3),
  'store-value': timed('Update a store value', rows.storeValue, at([10, 10_000])),

  'sync-edit': timed('Edit a synced row', server.syncedEdit, at([1000, 100_000], KEEL)),
  'sync-page': timed('Load a page of 50', paging.loadPage, at([1000, 100_000], KEEL)),
  'sync-parent': timed(
    'Give a parent of 5 rows its id',
    paging.parentGetsId,
    at([1000, 100_000], KEEL),
  ),
  'receive-same': timed('Receive identical rows', server.receiveSame, at([100_000], KEEL), 5),
  'receive-parse': timed('`JSON.parse` of those rows', server.parse, at([100_000], FLOOR), 5),

  'growth-remove-ordered': growing(
    'Remove half by id, in order',
    growth.removeHalf('remove', (all) => all),
  ),
  'growth-remove-random': growing('Remove half by id, at random', growth.removeHalf('remove')),
  'growth-remove-undo': growing('Undo that removal', growth.removeHalf('undo')),
  'growth-remove-redo': growing('Redo that removal', growth.removeHalf('redo')),
  'growth-remove-abort': growing('Make that removal, and throw', growth.removeHalf('abort')),
  'growth-inserts': growing('Insert each row in the middle', growth.inserts),
  'growth-batches': growing('Add rows in fives, and undo half', growth.smallBatches),
  'growth-moves': growing('Move random rows', growth.moves),
  'growth-drag': growing('Move one row past each other', growth.drag),
  'growth-shifts': growing('Shift every row', growth.shifts),
  'growth-equal-ids': growing('Give rows with one id their own', growth.equalIds),
  'growth-equal-literals': growing('Shift and add equal literals', growth.equalLiterals),
  'growth-positions-append': growing('Append, every position watched', growth.positionsAppend),
  'growth-positions-prepend': growing(
    'Prepend in one transaction, every position watched',
    growth.positionsPrepend,
  ),
  'growth-rejected': growing('Reject pending changes in order', growth.pending(false), 3000),
  'growth-accepted': growing('Accept pending changes in order', growth.pending(true), 3000),
  'growth-kept': growing('Keep refused rows, and save them', server.keptRows, 3000),
  'growth-transaction': growing(
    'Update and watch each row in one transaction',
    growth.longTransaction,
  ),
  'growth-history': growing('Make steps, undo all, redo half', growth.longHistory),

  table: {
    title: 'Edit a rendered row',
    cases: [{ size: 2000, ids: 'string', only: ['keel', 'ngrx-signals'] }],
    unit: 'µs',
    rounds: 7,
  },

  'undo-memory': weighed(
    'Heap of 100 undo steps',
    memory.undoMemory,
    at([10_000], ['keel', 'elf']),
    3,
  ),
  churn: weighed('Heap growth over cycles', memory.churn, at([1_000_000], BOTH), 1),
  typing: weighed('Heap growth by typing in a 10 kB note', memory.typing, at([5000], KEEL), 3),
  'receive-memory': weighed(
    'Heap growth by receiving identical rows',
    server.receiveMemory,
    at([100_000], KEEL),
    1,
  ),
};
