import { it } from 'node:test';

const FULL_SCREEN = '<p [keelSpinner]="busy()" keelSpinnerMode="fullscreen"></p>';
const YES = `<button id="yes" autofocus (click)="log.push('yes'); CLOSE">Yes</button>`;

/** For each kind of dialog: its markup, and the statement that opens it. */
const KINDS = {
  native: [`<dialog #box>${YES.replace('CLOSE', 'box.close()')}</dialog>`, 'box.showModal()'],
  popover: [
    `<div #box popover="manual">${YES.replace('CLOSE', 'box.hidePopover()')}</div>`,
    'box.showPopover()',
  ],
  Material: ['', 'ask()'],
};

/** A spinner beside dialogs. */
export function dialogs(page) {
  const hiddenOrInert = `document.querySelectorAll('app-root[aria-hidden], app-root [aria-hidden], [inert]').length`;

  it("lets a guard's MatDialog be answered during a navigation", async () => {
    await page.mount('<p keelSpinner keelSpinnerMode="fullscreen">Editor</p><router-outlet />');
    await page.run(`app.router.navigateByUrl('/edit')`);
    await page.run(`void app.router.navigateByUrl('/away')`);
    await page.expect(`!!$('.keel-announcer') && app.loading.isActive`, true);
    await page.click('#yes');
    await page.expect('[app.router.url, app.loading.isActive]', ['/away', false]);
    await page.expect(hiddenOrInert, 0);
  });

  it('lets Enter answer the MatDialog that a failed save opens, and then comes back', async () => {
    await page.mount(`<p keelSpinner keelSpinnerMode="fullscreen" keelSpinnerMinDuration="600000">
      <button id="save" (click)="load()">Save</button></p>`);
    await page.run(`$('#save').focus()`);
    await page.press('Enter');
    await page.expectSpinner(true);
    await page.answer(500);
    await page.expectFocus('yes');
    await page.expectSpinner(false);
    await page.press('Enter');
    await page.expectSpinner(true);
    await page.expectFocus('save');
    await page.press('Enter');
    await page.expect('app.log', ['request', 'yes']);
  });

  it('leaves nothing hidden when it ends before a MatDialog does', async () => {
    await page.mount(`${FULL_SCREEN}<button>Save</button>`);
    await page.setBusy(true);
    await page.run('void app.ask()');
    await page.expectFocus('yes');
    await page.run('app.busy.set(false)');
    await page.expect(`$('.keel-announcer')?.textContent`, 'Finished loading');
    await page.press('Escape');
    await page.expect('app.log', ['dismissed']);
    await page.expect(hiddenOrInert, 0);
  });

  for (const [kind, [markup, open]] of Object.entries(KINDS)) {
    const template = `${FULL_SCREEN} ${markup} <button id="open" (click)="${open}">Open</button>
      <button id="both" (click)="${open}; busy.set(true)">Open and load</button>`;

    it(`covers a ${kind} dialog that was open before the wait`, async () => {
      await page.mount(template);
      await page.click('#open');
      await page.expectFocus('yes');
      await page.settle();
      await page.setBusy(true);
      await page.press('Enter', 'Escape', 'Escape', 'Escape');
      await page.click('#yes');
      await page.expect('app.log', []);
      await page.setBusy(false);
      await page.press('Enter');
      await page.expect('app.log', ['yes']);
    });

    it(`steps aside for a ${kind} dialog that opens during the wait`, async () => {
      await page.mount(template);
      await page.setBusy(true);
      await page.run(`$('#open').click()`);
      await page.expectSpinner(false);
      await page.expectFocus('yes');
      await page.press('Enter');
      await page.expect('app.log', ['yes']);
      await page.expectSpinner(true);
    });

    it(`steps aside for a ${kind} dialog that opens in the same task`, async () => {
      await page.mount(template);
      await page.click('#both');
      await page.expect(`$('.keel-announcer')?.textContent`, 'Loading');
      await page.click('#yes');
      await page.expect('app.log', ['yes']);
      await page.expectSpinner(true);
    });
  }

  /** A web component's dialog, which Angular's styles do not reach. It has a button in a slot too. */
  async function mountShadowDialog(template) {
    await page.mount(`${template} <ng-template #own><button id="cancel"
      (click)="log.push('cancel')">Cancel</button></ng-template>`);
    await page.run(`$('#widget').attachShadow({ mode: 'open' }).innerHTML =
      '<dialog><button autofocus>Yes</button><slot></slot></dialog>',
      window.dialog = $('#widget').shadowRoot.firstChild,
      dialog.firstChild.onclick = () => app.log.push('yes'), 0`);
  }
  const WIDGET = `<div id="widget"><button id="no" (click)="log.push('no')">No</button></div>`;

  for (const [name, template] of Object.entries({
    'a full screen spinner': FULL_SCREEN + WIDGET,
    'a covered region': `<main [keelSpinner]="busy()">Orders ${WIDGET}</main>`,
  })) {
    it(`lets a dialog in a shadow root be answered, when it opens under ${name}`, async () => {
      await mountShadowDialog(template);
      await page.setBusy(true);
      await page.run('dialog.showModal()');
      await page.settle();
      await page.press('Enter', 'Tab');
      await page.expectFocus('no');
      await page.press('Enter');
      await page.click('#no');
      await page.expect(`[app.log, !!$('#no').closest('[aria-hidden]')]`, [
        ['yes', 'no', 'no'],
        false,
      ]);
      await page.press('Escape');
      await page.expect('dialog.open', false);
      await page.expectSpinner(true);
    });
  }

  it('covers a dialog in a shadow root that was open before the wait', async () => {
    await mountShadowDialog(FULL_SCREEN.replace('>', ' [keelSpinnerTemplate]="own">') + WIDGET);
    await page.run('dialog.showModal()');
    await page.settle();
    await page.run('app.busy.set(true)');
    const veil = `dialog.querySelector('.keel-spinner')`;
    await page.expect(`${veil}?.offsetHeight === innerHeight`, true);
    await page.press('Enter', 'Escape');
    await page.click('#no');
    await page.press('Tab', 'Enter');
    await page.expect('[app.log, dialog.open]', [['cancel'], true]);
    await page.run('app.busy.set(false)');
    await page.expect(`!${veil}`, true);
    await page.click('#no');
    await page.expect('app.log', ['cancel', 'no']);
  });

  it('lets a dialog inside a covered region be answered', async () => {
    await page.mount(`<main [keelSpinner]="busy()">Orders ${KINDS.native[0]}</main>`);
    await page.setBusy(true);
    await page.run(`$('dialog').showModal()`);
    await page.click('#yes');
    await page.expect('app.log', ['yes']);
  });

  it('lets a dialog be clicked whose role is on a wrapper with no height', async () => {
    await page.mount(`<main [keelSpinner]="busy()" style="height: 300px">Orders <div role="dialog">
      <div style="position: fixed; top: 100px">${YES.replace('CLOSE', '')}</div></div></main>`);
    await page.setBusy(true);
    await page.click('#yes');
    await page.expect('app.log', ['yes']);
  });

  it('finds a dialog whose shadow root is attached during the wait', async () => {
    await page.mount(FULL_SCREEN + WIDGET);
    await page.setBusy(true);
    await page.expect(`$('.keel-announcer').textContent`, 'Loading');
    await page.settle();
    await page.run(`$('#widget').attachShadow({ mode: 'open' }).innerHTML =
      '<dialog><slot></slot></dialog>', $('#widget').shadowRoot.firstChild.showModal()`);
    await page.expectSpinner(false);
    await page.click('#no');
    await page.expect('app.log', ['no']);
  });

  it('lets Escape close a dialog whose content is covered', async () => {
    await page.mount('<dialog><p [keelSpinner]="busy()"><button>Save</button></p></dialog>');
    await page.run(`$('dialog').showModal()`);
    await page.setBusy(true);
    await page.press('Escape');
    await page.expect(`$('dialog').open`, false);
  });
}
