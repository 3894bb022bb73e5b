import { Draft } from './draft';
import { changedFields } from './fields';
import { Ledger } from './ledger';
import { Scheduler } from './scheduler';
import { Statuses } from './statuses';

/** What happens after a draft has changed: it is planned or let go, and its watchers are told. */
export function followUp(
  draft: Draft,
  ledger: Ledger,
  scheduler: Scheduler,
  statuses: Statuses,
): void {
  const { isUnsaved, loss } = draft;
  draft.loss = undefined;
  if (isUnsaved) {
    scheduler.plan(draft);
    statuses.set(draft, draft.stall ? 'stalled' : 'saving');
  } else {
    scheduler.release(draft);
    statuses.set(draft, 'saved');
    close(draft, ledger);
  }
  if (draft.waiters.length) {
    draft.waiters = draft.waiters.filter((waiter) => !waiter(draft, loss ?? draft.stall));
  }
}

/** A draft with nothing to send is kept only while the list shows what the server lacks. */
function close(draft: Draft, ledger: Ledger): void {
  const { row } = draft;
  draft.attempts = 0;
  draft.causes = [];
  draft.findPlace = undefined;
  const isShown = ledger.rows.has(row);
  if (isShown && draft.isRemoved) {
    // It was removed, and `history: false` has added it again.
    draft.localValue = draft.wanted = row.value;
    draft.isRemoved = false;
  }
  const differs = draft.localValue || changedFields(row.value, draft.wanted).length;
  if (isShown ? !differs : !draft.isHidden) ledger.retire(draft);
}
