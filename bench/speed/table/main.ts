// Answers the same commands as worker.mjs, for a rendered table.
import { ApplicationRef } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Row, Source, SOURCES } from './sources';
import { refreshed, Table } from './table';

// A prime, so that the edits jump about and reach every row.
const STRIDE = 733;

let app: ApplicationRef;
let model: Row[];
let edits = 0;

async function setUp({ contender, size }: { contender: string; size: number }): Promise<boolean> {
  model = Array.from({ length: size }, (_, i) => ({ id: `row-${i}`, n: 0 }));
  const useFactory = (): Source => SOURCES[contender](structuredClone(model));
  app = await bootstrapApplication(Table, { providers: [{ provide: Source, useFactory }] });
  await app.whenStable();
  refreshed.views = 0;
  return true;
}

/** The mean time in µs of an edit with its change detection. */
function sample(ms: number): number {
  const source = app.injector.get(Source);
  const [start, first] = [performance.now(), edits];
  do {
    const row = model[(++edits * STRIDE) % model.length];
    source.update(row.id, { n: (row.n = edits) });
    app.tick();
  } while (performance.now() < start + ms);
  return ((performance.now() - start) / (edits - first)) * 1000;
}

/** Compares the page with the model, and gives the number of views refreshed for each edit. */
function check(): number {
  const shown = Array.from(document.querySelectorAll('td'), (cell) => cell.textContent);
  if (shown.join() !== model.map(({ n }) => n).join()) throw new Error('The table is wrong.');
  return refreshed.views / edits;
}

Object.assign(globalThis, { commands: { setUp, warmUp: sample, sample, check } });
