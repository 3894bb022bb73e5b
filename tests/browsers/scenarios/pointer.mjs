import assert from 'node:assert/strict';
import { it } from 'node:test';

const S = '[keelSpinner]="busy()"';
const logging = (...types) => types.map((type) => `(${type})="log.push('${type}')"`).join(' ');
const refusing = (type) => `(${type})="log.push('${type}'); $event.preventDefault()"`;

const AUX = `${refusing('auxclick')} ${refusing('contextmenu')}`;
const SIZE = 'width: 200px; height: 60px';
const FRAME = `<iframe id="it" style="${SIZE}"></iframe>`;
const LISTEN_IN_FRAME = `void ($('#it').contentWindow.onclick = () => app.log.push('click'))`;
const DROP_ZONE = `<div id="it" style="${SIZE}" (dragenter)="$event.preventDefault()"
  (dragover)="$event.preventDefault()" ${refusing('drop')}></div>`;
const AUTOCOMPLETE = `<input id="city" [matAutocomplete]="cities" style="margin-left: 300px">
  <mat-autocomplete #cities><mat-option value="Oslo">Oslo</mat-option></mat-autocomplete>`;

/** Mouse, wheel, touch and drag on what a spinner covers. */
export function pointer(page) {
  const itWith = (command, name, scenario) =>
    it(name, (test) =>
      page.can(command) ? scenario() : test.skip(`The driver has no ${command}.`),
    );

  async function openAutocomplete() {
    await page.click('#city');
    await page.expect(`$('#city').ariaExpanded`, 'true');
  }

  async function expectNoAuxClick() {
    const tabs = await page.countTabs();
    await page.expectBlocked(async () => {
      for (const button of ['middle', 'right']) await page.auxClick('a', button);
    }, ['auxclick', 'contextmenu']);
    assert.equal(await page.countTabs(), tabs);
  }

  /** For each place that content can have, the function that mounts it there. */
  const places = {
    'under the veil': (content) => page.mount(`<div ${S}>${content}</div>`),
    'that overflows the host': (content) =>
      page.mount(`<div ${S} style="height: 40px"><div style="height: 50px"></div>${content}</div>`),
    'under a full screen': (content) =>
      page.mount(`<div ${S} keelSpinnerMode="fullscreen">${content}</div>`),
    async 'beside an open autocomplete'(content) {
      await page.mount(`<div ${S}>${content}${AUTOCOMPLETE}</div>`);
      await openAutocomplete();
    },
  };

  for (const [place, mount] of Object.entries(places)) {
    it(`blocks every part of a click on content ${place}`, async () => {
      const types = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click'];
      await mount(`<div id="it" style="${SIZE}" ${logging(...types)}></div>`);
      await page.expectBlocked(() => page.click('#it'), types);
    });

    itWith('auxClick', `blocks the middle and the right button on a link ${place}`, async () => {
      await mount(`<a href="/away" ${AUX}>Next</a>`);
      await expectNoAuxClick();
    });

    it(`blocks a click in an iframe ${place}`, async () => {
      await mount(FRAME);
      await page.run(LISTEN_IN_FRAME);
      await page.expectBlocked(() => page.click('#it'), ['click']);
    });

    it(`blocks the wheel's handlers on content ${place}`, async () => {
      await mount(`<div id="it" style="${SIZE}" ${logging('wheel')}></div>`);
      await page.expectBlocked(() => page.wheel('#it'), ['wheel']);
    });

    it(`blocks a drag by mouse of a slider ${place}`, async () => {
      await mount(`<input id="it" type="range" value="0" ${logging('input')}>`);
      await page.expectBlocked(() => page.drag('#it', '#it'), ['input']);
    });

    itWith('touch', `blocks a tap and a drag by touch on content ${place}`, async () => {
      const types = ['touchstart', 'touchend', 'mouseup', 'touchmove'];
      await mount(`<div id="it" style="${SIZE}; touch-action: none" ${logging(...types)}></div>`);
      await page.expectBlocked(async () => {
        await page.tap('#it');
        await page.swipe('#it');
      }, types);
    });

    itWith('touch', `blocks a drag by touch of a slider ${place}`, async () => {
      await mount(`<input id="it" type="range" ${logging('input')}>`);
      await page.expectBlocked(() => page.swipe('#it'), ['input']);
    });

    itWith('dropFile', `takes no file, and opens none, on a drop zone ${place}`, async () => {
      await mount(DROP_ZONE);
      const tabs = await page.countTabs();
      // The browser opens a file unless the page cancels dragover.
      await page.run(
        `addEventListener('dragover', (event) => (window.over = event), { capture: true, once: true })`,
      );
      await page.expectBlocked(() => page.dropFile('#it'), ['drop']);
      assert.deepEqual(
        [await page.run('over.defaultPrevented'), await page.countTabs()],
        [true, tabs],
      );
    });
  }

  it('lets no element be dragged out of covered content', async () => {
    await places['that overflows the host'](`<div ${refusing('dragstart')}>
      <p id="oslo" draggable="true">Oslo</p><p id="rome" draggable="true">Rome</p></div>`);
    // A second press on the same point can be a double click, which starts no drag in WebKit.
    const sources = ['#oslo', '#rome'];
    await page.expectBlocked(() => page.drag(sources[0], sources.shift()), ['dragstart']);
  });

  itWith('dropFile', 'tells the source of a drag that nothing was dropped', async () => {
    await page.mount(`<p draggable="true" (dragend)="log.push($event.dataTransfer.dropEffect)">Oslo</p>
      <div ${S}>${DROP_ZONE}</div>`);
    await page.setBusy(true);
    await page.drag('p', '#it');
    await page.expect('app.log', ['none']);
  });

  it('lets a drag that began before the spinner move and end', async () => {
    await page.mount(`<p ${S} style="${SIZE}" (document:mouseup)="log.push('up')"
      (document:mousemove)="$event.buttons && log.push('move')">Oslo</p>`);
    await page.hover('p');
    await page.mouseDown();
    await page.setBusy(true);
    await page.hover('p', 20);
    await page.mouseUp();
    await page.expect('[...new Set(app.log)]', ['move', 'up']);
  });

  for (const mode of ['overlay', 'fullscreen']) {
    const host = `${S} keelSpinnerMode="${mode}"`;
    const isVeiled = (selector) => `(({ x, y, width, height }) =>
      document.elementsFromPoint(x + width / 2, y + height / 2).includes($('.keel-spinner')))(box('${selector}'))`;

    it(`${mode}: lets the wheel scroll the page`, async () => {
      await page.mount(`<p ${host} style="${SIZE}">Oslo</p><div style="height: 3000px"></div>`);
      await page.setBusy(true);
      await page.wheel('p');
      await page.expect('scrollY > 0', true);
    });

    it(`${mode}: leaves the options of an open mat-select unveiled, and nothing else`, async () => {
      await page.mount(`<div ${host} style="height: 300px"><h1>Trip</h1><mat-select
        (valueChange)="log.push($event)"><mat-option value="Oslo">Oslo</mat-option></mat-select></div>`);
      await page.click('mat-select');
      await page.expect(`$('mat-select').ariaExpanded`, 'true');
      await page.setBusy(true);
      await page.expect(`[${isVeiled('mat-option')}, ${isVeiled('h1')}]`, [false, true]);
      await page.click('mat-option');
      await page.expect('app.log', ['Oslo']);
      await page.expect(`style('.keel-spinner').clipPath`, 'none');
    });

    it(`${mode}: lets a list of options inside the host be used`, async () => {
      await page.mount(`<div ${host}><input role="combobox" aria-expanded="true" aria-controls="list">
        <p id="list" ${logging('click')}>Oslo</p><h1>Trip</h1></div>`);
      await page.setBusy(true);
      await page.expect(`[${isVeiled('#list')}, ${isVeiled('h1')}]`, [false, true]);
      await page.click('#list');
      await page.expect('app.log', ['click']);
    });
  }

  it('lets covered content hear that it has scrolled, as a virtual list must', async () => {
    await page.mount(`<div ${S}><div id="it" style="${SIZE}; overflow: auto" ${logging('scroll')}>
      <div style="height: 3000px"></div></div></div>`);
    await page.setBusy(true);
    await page.run(`$('#it').scrollTop = 100`);
    await page.expect('app.log', ['scroll']);
  });

  it('lets a field in a panel with aria-hidden="false" be clicked under a bar', async () => {
    await page.mount(
      `<div ${S} keelSpinnerMode="bar"><p aria-hidden="false"><input id="city"></p></div>`,
    );
    await page.setBusy(true);
    await page.click('#city');
    await page.expectFocus('city');
  });

  itWith(
    'touch',
    'blocks a drag by touch of a focused slider that overflows the host',
    async () => {
      await places['that overflows the host'](`<input id="it" type="range" ${logging('input')}>`);
      await page.run(`$('#it').focus()`);
      await page.expectBlocked(() => page.swipe('#it'), ['input']);
    },
  );

  it('gives no covered field focus through a label outside the host', async () => {
    await page.mount(
      `<label for="other">Country</label><p ${S}><input id="city"><input id="other"></p>`,
    );
    await page.click('#city');
    await page.setBusy(true);
    await page.click('label');
    await page.type('a');
    await page.expect(`[$('#city').value, $('#other').value]`, ['a', '']);
  });

  itWith('auxClick', 'blocks the middle and the right button on a busy link', async () => {
    await page.mount(`<a href="/away" ${S} ${AUX}>Next</a>`);
    await expectNoAuxClick();
  });

  it('blocks every part of a click on a busy button', async () => {
    const types = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click'];
    await page.mount(`<button ${S} ${logging(...types)}>Save</button>`);
    await page.expectBlocked(() => page.click('button'), types);
  });

  itWith('touch', 'blocks a tap on a busy button', async () => {
    await page.mount(`<button ${S} ${logging('touchstart', 'touchend')}>Save</button>`);
    await page.expectBlocked(() => page.tap('button'), ['touchstart', 'touchend']);
  });
}
