import { CONTENDERS } from '../contenders/index.mjs';
import { SCENARIOS } from '../scenarios/index.mjs';
import { table } from './page.mjs';

/** To three significant digits. */
export const rounded = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
export const count = (value) => value.toLocaleString('en');

export function amount(value, unit = 'µs') {
  const units = unit === 'B' ? ['B', 'kB', 'MB'] : ['µs', 'ms', 's'];
  const step = [1000, 1e6].filter((limit) => Math.abs(value) >= limit).length;
  return `${rounded(value / 1000 ** step)}\u00a0${units[step]}`;
}

/** The results in groups, each of one scenario at one size with one kind of id. */
export function byCase(results) {
  const groups = new Map();
  for (const result of results) {
    const key = [result.scenario, result.size, result.ids].join();
    groups.set(key, [...(groups.get(key) ?? []), result]);
  }
  return [...groups.values()];
}

/** The peer with the lowest figure in a group. */
export function bestPeer(group) {
  return group
    .filter(({ contender, median }) => CONTENDERS[contender].isPeer && median !== undefined)
    .sort((a, b) => a.median - b.median)[0];
}

export function caseTitle({ scenario, ids }) {
  return SCENARIOS[scenario].title + (ids === 'integer' ? ', integer ids' : '');
}

function cell(result) {
  if (!result) return '';
  const { scenario, contender, median, views } = result;
  if (median === undefined) return 'none';
  const mark = CONTENDERS[contender].byHand?.includes(scenario) ? '†' : '';
  const refreshes = views === undefined ? '' : `; views: ${rounded(views)}`;
  return amount(median, SCENARIOS[scenario].unit) + mark + refreshes;
}

export function figuresTable(results) {
  const names = Object.keys(CONTENDERS).filter((name) => results.some((r) => r.contender === name));
  const rows = byCase(results).map((group) => [
    caseTitle(group[0]),
    count(group[0].size),
    ...names.map((name) => cell(group.find(({ contender }) => contender === name))),
  ]);
  return table(['Work', 'Size', ...names.map((name) => CONTENDERS[name].title)], rows);
}

const SUMMARY = {
  'update-any': 10_000,
  append: 10_000,
  'remove-middle': 10_000,
  move: 10_000,
  'whole-list': 10_000,
  'read-plain': 10_000,
  load: 100_000,
  refetch: 100_000,
  'undo-memory': 10_000,
  table: 2000,
};

/** The cases that say most to a user, with string ids and without the floor. */
export function summaryTable(results) {
  const isShown = ({ scenario, size, ids, contender }) =>
    SUMMARY[scenario] === size && ids === 'string' && contender !== 'floor';
  return figuresTable(results.filter(isShown).map((result) => ({ ...result, views: undefined })));
}

/** Every case in which a peer did better than ngx-keel. */
export function peerWinsTable(results) {
  const rows = byCase(results).flatMap((group) => {
    const [own, peer] = [group.find(({ contender }) => contender === 'keel'), bestPeer(group)];
    if (!peer || peer.median >= own.median) return [];
    const lead = `${rounded(own.median / peer.median)}×`;
    return [[caseTitle(own), count(own.size), CONTENDERS[peer.contender].title, lead]];
  });
  return rows.length ? table(['Work', 'Size', 'Best peer', 'Its lead'], rows) : 'In no case.';
}
