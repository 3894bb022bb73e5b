import assert from 'node:assert/strict';
import { it } from 'node:test';

const S = 'id="host" [keelSpinner]="busy()"';

/** Where the spinner is drawn, and how large. */
export function drawing(page) {
  const boxes = (...selectors) => page.run(`${JSON.stringify(selectors)}.map(box)`);

  function assertWithin(inner, outer) {
    const gaps = [
      inner.left - outer.left,
      inner.top - outer.top,
      outer.right - inner.right,
      outer.bottom - inner.bottom,
    ];
    assert.ok(Math.min(...gaps) > -1, `It sticks out. Its distances from the edges: ${gaps}`);
  }

  const emptyHosts = {
    'in a mat-tab': `<mat-tab-group><mat-tab label="Orders"><div ${S}></div></mat-tab></mat-tab-group>`,
    'around a router-outlet': `<div ${S}><router-outlet /></div>`,
    'in a scroller': `<div style="max-height: 200px; overflow: auto"><div ${S}></div></div>`,
    'that is inline': `<span ${S}></span>`,
    'with display: contents': `<div ${S} style="display: contents"></div>`,
    'that is a tbody': `<table style="width: 100%"><tbody ${S}></tbody></table>`,
  };
  for (const [name, host] of Object.entries(emptyHosts)) {
    it(`makes room for a whole ring on an empty host ${name}`, async () => {
      await page.mount(`<h1>Shop</h1><div id="place">${host}</div><h2>After</h2>`);
      const before = await boxes('h1', 'h2');
      await page.setBusy(true);
      const [drawn, veil, place] = await boxes('.keel-spinner-content', '.keel-spinner', '#place');
      assert.equal(Math.round(drawn.height), 36);
      assertWithin(drawn, veil);
      assertWithin(veil, place);
      await page.setBusy(false);
      assert.deepEqual(await boxes('h1', 'h2'), before);
    });
  }

  it('moves nothing on a host with content, and covers it exactly', async () => {
    await page.mount(
      `<table><tbody><tr><td>a</td></tr><tr ${S}><td>Oslo</td></tr></tbody></table><h2>After</h2>`,
    );
    const before = await boxes('#host', 'h2');
    await page.setBusy(true);
    const [veil, ...after] = await boxes('.keel-spinner', '#host', 'h2');
    assert.deepEqual(after, before);
    assertWithin(veil, before[0]);
    assertWithin(before[0], veil);
  });

  it('sizes a mat-progress-bar, a skeleton and a sentence by the host', async () => {
    await page.mount(`<div ${S} [keelSpinnerTemplate]="own" style="width: 240px"></div>
      <ng-template #own><mat-progress-bar mode="indeterminate" />
        <div id="skeleton" style="width: 100%; height: 20px"></div>
        <span id="sentence">${'This takes a while. '.repeat(6)}</span></ng-template>`);
    await page.setBusy(true);
    const [host, bar, skeleton, sentence] = await boxes(
      '#host',
      'mat-progress-bar',
      '#skeleton',
      '#sentence',
    );
    assert.deepEqual([bar.width, skeleton.width], [240, 240]);
    assertWithin(sentence, host);
  });

  for (const sticky of ['thead', 'th']) {
    it(`stays under a sticky ${sticky} with no z-index, as the rows do`, async () => {
      await page.mount(`<style>${sticky} { position: sticky; top: 0 }</style>
        <div id="scroller" style="position: relative; height: 100px; overflow: auto"><table>
        <thead><tr><th (click)="log.push('sort')">City</th></tr></thead>
        <tbody ${S}>${'<tr><td>Oslo</td></tr>'.repeat(30)}</tbody></table></div>`);
      await page.run(`$('#scroller').scrollTo(0, 200)`);
      await page.setBusy(true);
      await page.click('th');
      await page.expect('app.log', ['sort']);
    });
  }

  it("hides a button's icon that is a background or a pseudo-element, but not a gradient", async () => {
    await page.mount(`<style>#host { background: url(/icon.svg), linear-gradient(red, blue) }
      #host::before, #host::after { content: url(/icon.svg) }
      #plain { background: linear-gradient(red, blue) }</style>
      <button ${S}>Save</button><button id="plain" [keelSpinner]="busy()">Send</button>`);
    await page.setBusy(true);
    await page.expect(
      `['::before', '::after'].map((part) => getComputedStyle($('#host'), part).opacity)`,
      ['0', '0'],
    );
    assert.match(await page.run(`style('#host').backgroundSize`), /^0px( auto)?, auto/);
    assert.match(await page.run(`style('#plain').backgroundSize`), /^auto/);
  });

  it('warns on a mat-tab, but not on the content of a tab that is not selected', async () => {
    await page.mount(`<mat-tab-group><mat-tab label="Orders" ${S}>None</mat-tab>
      <mat-tab label="Bills"><div [keelSpinner]="busy()"></div></mat-tab></mat-tab-group>`);
    await page.run('app.busy.set(true)');
    await page.expect(`$('.keel-announcer')?.textContent`, 'Loading');
    await page.expect(`warnings.map((warning) => warning.match(/<.*>/)?.[0])`, ['<mat-tab>']);
  });

  it('has a light veil and a dark ring under pale text on white', async () => {
    await page.mount(`<p ${S} style="color: #aaa">Nothing yet</p>`);
    await page.setBusy(true);
    const [veil, ring] = await page.run(
      `[style('.keel-spinner').backgroundColor, style('.keel-spinner-ring').borderTopColor]`,
    );
    const red = (colour) => Number(colour.match(/^color\(srgb ([\d.]+)/)[1]);
    assert.ok(red(veil) > 0.99 && red(ring) < 0.3, `${veil}, ${ring}`);
  });
}
