import { it } from 'node:test';

const S = '[keelSpinner]="busy()"';
const SUBMIT = `(submit)="log.push('submit'); $event.preventDefault()"`;

/** Focus, keys and clicks in what a spinner covers. */
export function forms(page) {
  it('lets a field that loads on focus make one request', async () => {
    await page.mount('<form keelSpinner><input id="city" (focus)="load()"></form>');
    await page.click('#city');
    await page.expectSpinner(true);
    await page.answer();
    await page.expectSpinner(false);
    await page.expect('[app.log, document.activeElement.id]', [['request'], 'city']);
  });

  it("keeps the application's own focus() from afterNextRender", async () => {
    await page.mount(`<form keelSpinner keelSpinnerMinDuration="600000">
      <button type="button" (click)="loadAndFocus(city)">Load</button><input id="city" #city></form>`);
    await page.click('button');
    await page.expectSpinner(true);
    await page.answer();
    await page.expectFocus('city');
    await page.type('rome');
    await page.expect(`[$('#city').value, !!$('#city').closest('[aria-hidden]')]`, ['rome', false]);
  });

  it('gives a typeahead all of its letters, and submits nothing on Enter', async () => {
    await page.mount(`<form ${SUBMIT}><section keelSpinner><input (input)="loading.on()"
      (keydown.enter)="log.push('down')" (keyup.enter)="log.push('up')"></section><button>Go</button></form>`);
    await page.click('input');
    await page.type('am');
    await page.expectSpinner(true);
    await page.type('sterdam');
    await page.press('Enter');
    await page.expect(`[$('input').value, app.log]`, ['amsterdam', []]);

    await page.run('app.loading.off()');
    await page.expectSpinner(false);
    await page.press('Enter');
    await page.expect('app.log', ['down', 'submit', 'up']);
  });

  it('gives a textarea its new lines', async () => {
    await page.mount(`<p ${S}><textarea (keydown.enter)="log.push('send')"></textarea></p>`);
    await page.click('textarea');
    await page.setBusy(true);
    await page.press('a', 'Enter', 'b');
    await page.expect(`[$('textarea').value, app.log]`, ['a\nb', []]);
  });

  for (const mode of ['overlay', 'fullscreen']) {
    const host = `${S} keelSpinnerMode="${mode}"`;

    it(`${mode}: causes no focus or blur event, also when its veil is clicked`, async () => {
      await page.mount(`<form ${host} (focusin)="log.push('focus')" (focusout)="log.push('blur')">
        <input name="name" required [(ngModel)]="name"></form>`);
      await page.click('input');
      await page.setBusy(true);
      await page.click('.keel-spinner');
      await page.setBusy(false);
      await page.expect(`[app.log, $('input').matches('.ng-untouched:focus')]`, [['focus'], true]);
    });

    it(`${mode}: lets nothing be operated, though it has focus`, async () => {
      await page.mount(`<form ${host} ${SUBMIT} (click)="log.push('click')" (input)="log.push('input')"
        (keydown)="log.push('key')"><button>Save</button><a href="#away">Away</a><input type="checkbox">
        <select><option>a<option>b</select><input type="range"></form>`);
      await page.setBusy(true);
      for (const control of ['button', 'a', '[type=checkbox]', 'select', '[type=range]']) {
        await page.run(`$('${control}').focus()`);
        await page.press('Enter', ' ', 'ArrowDown', 'b');
        await page.click(control);
      }
      await page.expect('[app.log, location.hash]', [[], '']);
      await page.run(`$('button').click()`);
      await page.expect('app.log', ['click', 'submit']);
    });

    for (const [way, choose] of Object.entries({
      keys: () => page.press('ArrowDown', 'Enter'),
      mouse: () => page.click('mat-option'),
    })) {
      it(`${mode}: keeps an open autocomplete working by ${way}`, async () => {
        await page.mount(`<form ${host} ${SUBMIT}><mat-form-field><mat-label>City</mat-label>
          <input matInput [matAutocomplete]="cities"></mat-form-field>
          <mat-autocomplete #cities><mat-option value="Oslo">Oslo</mat-option></mat-autocomplete></form>`);
        await page.click('input');
        await page.expect(`$('input').ariaExpanded`, 'true');
        await page.setBusy(true);
        await page.press('o', 'Enter');
        await choose();
        await page.expect(`[$('input').value, app.log]`, ['Oslo', []]);
      });
    }

    for (const block of [true, false]) {
      it(`${mode}: lets a Cancel button in its template work, blocking ${block}`, async () => {
        await page.mount(`<p ${host} [keelSpinnerBlock]="${block}" [keelSpinnerTemplate]="own">
          <input id="name"></p>
          <ng-template #own><button id="cancel" (click)="log.push('cancel')">Cancel</button></ng-template>`);
        await page.click('#name');
        await page.setBusy(true);
        await page.press('Tab');
        await page.expectFocus('cancel');
        await page.press('Enter');
        await page.click('#cancel');
        await page.expect('app.log', ['cancel', 'cancel']);
      });
    }
  }

  it('lets Tab leave a region and pass over it, in both directions', async () => {
    await page.mount(`<input id="before"><div ${S}><input id="inside"><button>Save</button>
      <div style="height: 30px; overflow: auto"><p style="height: 90px">Scrolls</p></div>
      @if (busy()) { <input> }</div><input id="after">`);
    await page.click('#inside');
    await page.setBusy(true);
    for (const [key, id] of [
      ['Tab', 'after'],
      ['Shift+Tab', 'before'],
      ['Tab', 'after'],
    ]) {
      await page.press(key);
      await page.expectFocus(id);
    }
    await page.setBusy(false);
    await page.click('#before');
    await page.press('Tab');
    await page.expectFocus('inside');
  });

  it("keeps the user's place when Tab is pressed under a full screen", async () => {
    await page.mount(
      `<input><button id="save" ${S} keelSpinnerMode="fullscreen">Save</button><input>`,
    );
    await page.run(`$('#save').focus()`);
    await page.setBusy(true);
    await page.press('Tab', 'Tab', 'Shift+Tab');
    await page.expectFocus('save');
  });

  for (const button of [
    'button mat-flat-button',
    'a mat-flat-button href="#"',
    'a class="btn" href="#"',
  ]) {
    it(`draws inline on <${button}>, which is pressed once and keeps focus`, async () => {
      await page.mount(`<${button} id="save" ${S}
        (click)="log.push('click'); busy.set(true); $event.preventDefault()">Save</${button.split(' ')[0]}>`);
      const before = await page.run(`$('#save').focus(), box('#save')`);
      await page.press('Enter', 'Enter');
      await page.expectSpinner(true);
      await page.click('#save');
      await page.expect(`[app.log, box('#save')]`, [['click'], before]);
      await page.expect(`style('.keel-spinner-inline').color === style('#save').color`, true);
      await page.expectFocus('save');
    });
  }
}
