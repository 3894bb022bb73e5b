import { CONTENDERS } from '../contenders/index.mjs';
import { SCENARIOS } from '../scenarios/index.mjs';
import { table } from './page.mjs';
import { amount, bestPeer, count, rounded } from './tables.mjs';

/** A cost is flat if it grows by no more than this, beyond what the floor's own grows by. */
const FLAT = 1.5;
/** The most that ten times the work may multiply the time by. */
const LINEAR = 20;
const PEER_COUNT = Object.values(CONTENDERS).filter(({ isPeer }) => isPeer).length;

// Each kind of target is [scenario, wording, judge]. A judge is handed the scenario's results with
// string ids, and a function that gives others. It returns [what was measured, whether it is met],
// or nothing if a figure is missing.

const find = (results, size, contender = 'keel') =>
  results.find((result) => result.size === size && result.contender === contender);

const ratio = (a, b) => a?.median / b?.median;

function fastestOfAllPeers(results, size) {
  const peers = results.filter((r) => r.size === size && CONTENDERS[r.contender].isPeer);
  return peers.length === PEER_COUNT ? bestPeer(peers) : undefined;
}

function ahead(scenario, size, factor = 1) {
  const wording = factor > 1 ? `${factor}× the fastest peer` : 'ahead of every peer';
  const judge = (results) => {
    const best = fastestOfAllPeers(results, size);
    const lead = ratio(best, find(results, size));
    if (!lead) return undefined;
    return [`${rounded(lead)}× the speed of ${CONTENDERS[best.contender].title}`, lead > factor];
  };
  return [scenario, `${wording}, at ${count(size)}`, judge];
}

function nearPeers(scenario, size, factor, ids = 'string') {
  const judge = (_results, of) => {
    const best = fastestOfAllPeers(of(scenario, ids), size);
    const cost = ratio(find(of(scenario, ids), size), best);
    return (
      cost && [`${rounded(cost)}× the time of ${CONTENDERS[best.contender].title}`, cost <= factor]
    );
  };
  return [
    scenario,
    `within ${factor}× of the fastest peer, at ${count(size)} with ${ids} ids`,
    judge,
  ];
}

function near(scenario, factor, reference, name, size = 10_000) {
  const judge = (results, of) => {
    const cost = ratio(find(results, size), find(of(reference), size, 'floor'));
    return cost && [`${rounded(cost)}× its time`, cost <= factor];
  };
  return [scenario, `within ${factor}× of ${name}, at ${count(size)}`, judge];
}

const growthOf = (results, small, large, contender) =>
  ratio(find(results, large, contender), find(results, small, contender));

function flat(scenario, small, large) {
  const hasFloor = SCENARIOS[scenario].cases.some(({ only }) => only?.includes('floor') ?? true);
  const judge = (results) => {
    const own = growthOf(results, small, large);
    const floor = hasFloor ? growthOf(results, small, large, 'floor') : 1;
    if (!own || !floor) return undefined;
    const beside = hasFloor ? ` (floor: ${rounded(floor)}×)` : '';
    return [`${rounded(own)}× the time${beside}`, own <= FLAT * Math.max(1, floor)];
  };
  return [scenario, `flat from ${count(small)} to ${count(large)}`, judge];
}

function linear(scenario, small) {
  const judge = (results) => {
    const own = growthOf(results, small, 10 * small);
    return own && [`${rounded(own)}× the time`, own <= LINEAR];
  };
  return [scenario, `linear from ${count(small)} to ${count(10 * small)}`, judge];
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
    flat(name, 1000, 100_000),
  ]),
  ...['append', 'pop', 'read-plain'].map((name) => flat(name, 1000, 100_000)),
  ...[1000, 10_000, 100_000].map((size) => nearPeers('read-plain', size, 3)),
  ...['insert-middle', 'insert-front', 'remove-middle', 'shift', 'move'].map((name) =>
    ahead(name, 10_000),
  ),
  near('whole-list', 2, 'whole-list-slice', 'one `slice`'),
  ...['load', 'replace', 'refetch'].map((name) => ahead(name, 100_000)),
  ...['load', 'refetch'].map((name) => linear(name, 100_000)),
  nearPeers('load', 100_000, 1.5, 'integer'),
  flat('store-value', 10, 10_000),
  under('undo-memory', 10_000, 100_000),
  under('churn', 1_000_000, 100_000),
  // One more copy of the text, and some to spare.
  under('typing', 5000, 15_000),
  ...['sync-edit', 'sync-page', 'sync-parent'].map((name) => flat(name, 1000, 100_000)),
  near('receive-same', 1, 'receive-parse', '`JSON.parse`', 100_000),
  under('receive-memory', 100_000, 100_000),
  ...Object.entries(SCENARIOS)
    .filter(([, { isGrowth }]) => isGrowth)
    .map(([name, { cases }]) => linear(name, cases[0].size)),
  ['table', "that row's view alone is refreshed", oneView],
];

/** The verdict on each target for which `results` has every figure. */
export function targetsTable(results) {
  const of = (name, ids = 'string') => results.filter((r) => r.scenario === name && r.ids === ids);
  const rows = TARGETS.flatMap(([scenario, wording, judge]) => {
    const [measured, isMet] = judge(of(scenario), of) || [];
    const verdict = isMet ? 'met' : '**missed**';
    return measured ? [[SCENARIOS[scenario].title, wording, measured, verdict]] : [];
  });
  return table(['Work', 'Target', 'Measured', 'Verdict'], rows);
}
