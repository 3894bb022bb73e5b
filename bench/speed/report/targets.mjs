import { CONTENDERS } from '../contenders/index.mjs';
import { SCENARIOS } from '../scenarios/index.mjs';
import { table } from './page.mjs';
import { amount, bestPeer, count, rounded } from './tables.mjs';

/** The most that a cost may grow and still be called flat. */
const FLAT = 1.5;
const PEER_COUNT = Object.values(CONTENDERS).filter(({ isPeer }) => isPeer).length;

// Each kind of target is [scenario, wording, judge]. A judge is handed the scenario's results with
// string ids, and gives [what was measured, whether it is met], or nothing if a figure is missing.

const find = (results, size, contender = 'keel') =>
  results.find((result) => result.size === size && result.contender === contender);

const ratio = (a, b) => a?.median / b?.median;

function ahead(scenario, size, factor = 1) {
  const wording = factor > 1 ? `${factor}× the fastest peer` : 'ahead of every peer';
  const judge = (results) => {
    const peers = results.filter((r) => r.size === size && CONTENDERS[r.contender].isPeer);
    const best = bestPeer(peers);
    const lead = ratio(best, find(results, size));
    if (!lead || peers.length < PEER_COUNT) return undefined;
    return [`${rounded(lead)}× the speed of ${CONTENDERS[best.contender].title}`, lead > factor];
  };
  return [scenario, `${wording}, at ${count(size)}`, judge];
}

function near(scenario, factor, reference, name) {
  const judge = (results, of) => {
    const cost = ratio(find(results, 10_000), find(of(reference), 10_000, 'floor'));
    return cost && [`${rounded(cost)}× its time`, cost <= factor];
  };
  return [scenario, `within ${factor}× of ${name}, at 10,000`, judge];
}

function grows(scenario, small, large, shape = 'flat') {
  const limit = shape === 'flat' ? FLAT : (FLAT * large) / small;
  const judge = (results) => {
    const growth = (who) => ratio(find(results, large, who), find(results, small, who));
    const floor = growth('floor') ? ` (floor: ${rounded(growth('floor'))}×)` : '';
    return growth() && [`${rounded(growth())}× the time${floor}`, growth() <= limit];
  };
  return [scenario, `${shape} (${limit}× at most) from ${count(small)} to ${count(large)}`, judge];
}

function under(scenario, size, bytes) {
  const judge = (results) => {
    const own = find(results, size);
    return own && [amount(own.median, 'B'), own.median < bytes];
  };
  return [scenario, `under ${amount(bytes, 'B')}, at ${count(size)}`, judge];
}

function oneView(results) {
  const own = find(results, 2000);
  return own && [`views for each edit: ${rounded(own.views)}`, own.views === 1];
}

const TARGETS = [
  ...['update-watched', 'update-any'].flatMap((name) => [
    ahead(name, 10_000, 20),
    near(name, 3, name, 'the floor'),
    grows(name, 1000, 100_000),
  ]),
  ...['append', 'pop', 'read'].map((name) => grows(name, 1000, 100_000)),
  ...['insert-middle', 'insert-front', 'remove-middle', 'shift', 'move'].map((name) =>
    ahead(name, 10_000),
  ),
  near('whole-list', 2, 'whole-list-slice', 'one `slice`'),
  ...['load', 'replace', 'refetch'].flatMap((name) => [
    ahead(name, 100_000),
    grows(name, 100_000, 1_000_000, 'linear'),
  ]),
  grows('store-value', 10, 10_000),
  under('undo-memory', 10_000, 100_000),
  under('churn', 1_000_000, 100_000),
  ['table', "that row's view alone is refreshed", oneView],
];

/** The verdict on each target for which `results` has every figure. */
export function targetsTable(results) {
  const of = (name) => results.filter(({ scenario, ids }) => scenario === name && ids === 'string');
  const rows = TARGETS.flatMap(([scenario, wording, judge]) => {
    const [measured, isMet] = judge(of(scenario), of) || [];
    const verdict = isMet ? 'met' : '**missed**';
    return measured ? [[SCENARIOS[scenario].title, wording, measured, verdict]] : [];
  });
  return table(['Work', 'Target', 'Measured', 'Verdict'], rows);
}
