// The worlds that the tests, the survey and the deliberate faults can play.
import { EXCUSES } from './oracle/excuses.mjs';
import { play } from './play.mjs';
import { RELATED } from './related/simulation.mjs';
import { PLAINEST_SETUP, sequenceAt, SEQUENCES } from './sequences.mjs';

export const SIMULATIONS = {
  single: {
    play,
    sequenceAt,
    sequences: SEQUENCES,
    plainestSetup: PLAINEST_SETUP,
    excuses: EXCUSES,
  },
  related: RELATED,
};
