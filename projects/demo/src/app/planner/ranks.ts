import { Stop } from '../model';

type Ranked = Pick<Stop, 'id' | 'rank'>;

/**
 * The ranks that move a stop within a sorted route of two or more. It gets one halfway between its
 * new neighbours', so a move is one request. If there is no room between them, all are renumbered.
 */
export function ranksAfterMove(route: readonly Ranked[], from: number, to: number): Ranked[] {
  const stops = [...route];
  const [moved] = stops.splice(from, 1);
  const before = stops[to - 1]?.rank ?? stops[to].rank - 2;
  const after = stops[to]?.rank ?? before + 2;
  const rank = (before + after) / 2;
  if (before < rank && rank < after) return [{ id: moved.id, rank }];

  stops.splice(to, 0, moved);
  return stops.map(({ id }, index) => ({ id, rank: index + 1 }));
}
