/**
 * Each contender is the module of its name. Its `list(rows, options)` gives one collection behind
 * the same few methods; one that it leaves out is reported as "none". Methods are handed all that
 * any contender needs (position, id, rank), so that none is timed while it looks those up.
 * `byHand` names the scenarios for which the library has no operation, so that we wrote one.
 */
export const CONTENDERS = {
  keel: { title: 'ngx-keel' },
  'ngrx-signals': { title: 'NgRx signals', isPeer: true, byHand: ['insert-middle', 'move'] },
  'ngrx-store': {
    title: 'NgRx store',
    isPeer: true,
    byHand: ['insert-middle', 'insert-front', 'move'],
  },
  elf: { title: 'Elf', isPeer: true, byHand: ['insert-middle'] },
  tanstack: {
    title: 'TanStack DB',
    isPeer: true,
    byHand: ['insert-middle', 'insert-front', 'move'],
  },
  signal: { title: 'Array signal' },
  floor: { title: 'Floor' },
};
