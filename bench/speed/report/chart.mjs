import { CONTENDERS } from '../contenders/index.mjs';
import { SCENARIOS } from '../scenarios/index.mjs';
import { amount, count } from './tables.mjs';

const PANELS = [
  ['update-watched', 10_000],
  ['insert-middle', 10_000],
  ['whole-list', 10_000],
  ['read-plain', 10_000],
  ['load', 100_000],
  ['refetch', 100_000],
];
const [PANEL_WIDTH, PANEL_HEIGHT, TOP, LABELS, BARS, LINE] = [430, 190, 44, 104, 240, 20];

// It has a background of its own, since a page's theme need not be the system's.
const STYLE = `
  svg { --paper: #fff; --ink: #1f2328; --own: #0969da; --peer: #6e7781; --baseline: #c4ccd4 }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #e6edf3; --own: #58a6ff; --peer: #9198a1; --baseline: #484f58 }
  }
  text { font: 13px system-ui, sans-serif; fill: var(--ink) }
  .strong { font-weight: 600 }
  ${['paper', 'own', 'peer', 'baseline'].map((name) => `.${name} { fill: var(--${name}) }`).join(' ')}`;

function bar({ contender, median }, line, lengthOf) {
  const { title, isPeer } = CONTENDERS[contender];
  const kind = contender === 'keel' ? 'own' : isPeer ? 'peer' : 'baseline';
  const weight = kind === 'own' ? ' class="strong"' : '';
  const [y, length] = [(line + 1) * LINE + 4, lengthOf(median)];
  return `
    <text x="${LABELS - 8}" y="${y}" text-anchor="end"${weight}>${title}</text>
    <rect x="${LABELS}" y="${y - 11}" width="${length}" height="13" rx="2" class="${kind}"/>
    <text x="${LABELS + length + 6}" y="${y}"${weight}>${amount(median)}</text>`;
}

/** Bars for some of the cases, all on one logarithmic scale. */
export function chart(results) {
  const groups = PANELS.map(([scenario, size]) =>
    results.filter(
      (r) => r.scenario === scenario && r.size === size && r.ids === 'string' && r.median,
    ),
  );
  const powers = groups.flat().map(({ median }) => Math.log10(median));
  const [low, high] = [Math.floor(Math.min(...powers)), Math.max(...powers)];
  const lengthOf = (time) => Math.ceil((BARS * (Math.log10(time) - low)) / (high - low));
  const panels = groups.map((group, i) => {
    const [x, y] = [16 + (i % 2) * PANEL_WIDTH, TOP + 16 + (i >> 1) * PANEL_HEIGHT];
    const { scenario, size } = group[0];
    return `
  <g transform="translate(${x} ${y})">
    <text class="strong">${SCENARIOS[scenario].title} (${count(size)} rows)</text>${group.map((result, line) => bar(result, line, lengthOf)).join('')}
  </g>`;
  });
  const [width, height] = [2 * PANEL_WIDTH + 16, TOP + (PANELS.length / 2) * PANEL_HEIGHT - 16];
  const caption = `Time for one operation, with string ids. Shorter is faster. The scale is logarithmic, from ${amount(10 ** low)}.`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" role="img">
  <title>${caption}</title>
  <style>${STYLE}
  </style>
  <rect width="100%" height="100%" rx="8" class="paper"/>
  <text x="16" y="26">${caption}</text>${panels.join('')}
</svg>
`;
}
