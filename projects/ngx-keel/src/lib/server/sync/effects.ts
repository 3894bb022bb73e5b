import { carryRow } from '../../values/carry';
import { Effect } from './draft/events';
import { Causes } from './history/causes';
import { UndoSteps } from './history/undo-steps';
import { OpenLoads } from './inbox/open-loads';
import { Ledger, TrackedRow } from './ledger';
import { Places } from './places';
import { Screen } from './screen';

/** Makes the function that carries out the effects of transitions. `events.ts` describes each. */
export function createEffects(
  ledger: Ledger,
  screen: Screen,
  places: Places,
  causes: Causes,
  steps: UndoSteps,
  loads: OpenLoads,
): Ledger['onEffect'] {
  return (tracked: TrackedRow, effect: Effect) => {
    const { row, draft } = tracked;
    switch (effect.type) {
      case 'show':
        return screen.setValue(row, carryRow(row.value, effect.from, draft.wanted));
      case 'takeOut':
        screen.takeOut(row);
        return steps.dropRow(row);
      case 'putBack':
        causes.forgetRemoval(tracked);
        if (places.absenceOf(tracked) === 'removed' && !ledger.rows.index.first(row.key)) {
          screen.insert(places.positionFor(row), row);
        }
        return;
      case 'forgetChange':
        return causes.forgetChange(tracked, effect.base, effect.sent);
      case 'forgetAdd':
        return causes.forgetAdd(tracked);
      case 'saved':
        causes.settle(tracked);
        return loads.learn(draft.id, effect.fields, effect.isNew);
      case 'report': {
        const { action, error } = effect;
        return ledger.touch(tracked, {
          loss: { error },
          refusal: { action, row: row.value, error },
        });
      }
    }
  };
}
