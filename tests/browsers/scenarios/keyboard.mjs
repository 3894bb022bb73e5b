import { it } from 'node:test';

const S = '[keelSpinner]="busy()"';
const logging = (...types) =>
  types.map((type) => `(${type})="log.push('${type}'); $event.preventDefault()"`).join(' ');

/** Shortcuts, held keys and the clipboard in what a spinner covers. */
export function keyboard(page) {
  const focus = (selector) => page.run(`$('${selector}').focus()`);

  for (const [name, field] of Object.entries({
    'a text field': '<input id="field">',
    'an editor': '<p id="field" contenteditable>Oslo</p>',
    'an open autocomplete': '<input id="field" aria-expanded="true">',
  })) {
    it(`runs no shortcut of the application's in ${name}`, async () => {
      const types = ['keydown.control.e', 'keydown.alt.q', 'keydown.control.enter', 'keydown.f2'];
      await page.mount(`<form ${S} ${logging(...types)}>${field}</form>`);
      await focus('#field');
      await page.expectBlocked(
        () => page.press('Control+e', 'Alt+q', 'Control+Enter', 'F2'),
        types,
      );
    });
  }

  it('does not save a covered form on Ctrl+S', async () => {
    await page.mount(`<form ${S} (document:keydown.control.s)="log.push('save')"><input></form>`);
    await focus('input');
    // The browser's own Save dialog would stop the test.
    await page.run(`addEventListener('keydown',
      (event) => event.ctrlKey && event.key === 's' && event.preventDefault(), true)`);
    await page.expectBlocked(() => page.press('Control+s'), ['save']);
  });

  it('lets the focused field select, cut, paste, delete and undo', async () => {
    await page.mount(`<p ${S}><input value="ab" (paste)="log.push('paste')"></p>`);
    await focus('input');
    await page.setBusy(true);
    await page.press('Control+a', 'Control+x', 'Control+v', 'Control+v', 'ArrowLeft', 'Backspace');
    await page.expect(`[$('input').value, app.log]`, ['abb', ['paste', 'paste']]);
    await page.run(`document.execCommand('undo')`);
    await page.expect(`$('input').value`, 'abab');
  });

  it('lets a focused editor take text, also inside its markup', async () => {
    await page.mount(`<div ${S}><div id="editor" contenteditable><p><b>a</b></p></div></div>`);
    await page.run(`$('#editor').focus(), getSelection().collapse($('b').firstChild, 1)`);
    await page.setBusy(true);
    await page.press('b', 'c', 'Backspace');
    await page.expect(`$('b').textContent`, 'ab');
  });

  it('lets the focused field and its model take text from an input method', async (test) => {
    if (!page.can('compose')) return test.skip('The driver has no input method.');
    await page.mount(
      `<p ${S}><input [(ngModel)]="name" (compositionend)="log.push($event.data)"></p>`,
    );
    await focus('input');
    await page.setBusy(true);
    await page.compose('に', 'にほん', '日本');
    await page.expect(`[$('input').value, app.name, app.log]`, ['日本', '日本', ['日本']]);
  });

  it('blocks the clipboard on a focused grid', async () => {
    await page.mount(`<input value="Oslo"><div ${S}><div id="grid" tabindex="0"
      ${logging('document:paste', 'document:copy', 'document:cut')}>Rome</div></div>`);
    await page.run(`$('input').focus(), $('input').select()`);
    await page.press('Control+c');
    await page.run(
      `app.log.length = 0, $('#grid').focus(), getSelection().selectAllChildren($('#grid'))`,
    );
    await page.expectBlocked(
      () => page.press('Control+v', 'Control+c', 'Control+x'),
      ['document:paste', 'document:copy', 'document:cut'],
    );
  });

  it('undoes nothing in a covered field from outside it', async () => {
    await page.mount(`<button>Help</button><p ${S}><input></p>`);
    await focus('input');
    await page.type('a');
    await focus('button');
    await page.setBusy(true);
    await page.press('Control+z');
    await page.expect(`[$('input').value, document.activeElement.localName]`, ['a', 'button']);
  });

  it('gives no covered field focus through its access key', async () => {
    await page.mount(`<button>Help</button><p ${S}><input accesskey="k" ${logging('focus')}></p>`);
    await focus('button');
    await page.expectBlocked(() => page.pressAccessKey('k'), ['focus']);
  });

  it('lets a key that was held before the spinner be released, and no other', async () => {
    await page.mount(`<div ${S} tabindex="0" (keyup)="log.push($event.key)">Oslo</div>`);
    await focus('div');
    await page.keyDown('Shift');
    await page.setBusy(true);
    await page.keyUp('Shift');
    await page.press('a', 'Shift');
    await page.expect('app.log', ['Shift']);
  });

  it('keeps Enter and Space from a busy button, and no other key', async () => {
    const types = ['keyup.enter', 'keyup.space'];
    await page.mount(
      `<button ${S} ${logging(...types)} (keydown.arrowleft)="name = 'left'">Save</button>`,
    );
    await focus('button');
    await page.expectBlocked(() => page.press('Enter', ' '), types);
    await page.setBusy(true);
    await page.press('ArrowLeft');
    await page.expect('app.name', 'left');
  });

  it('follows no covered link in a new tab', async () => {
    await page.mount(`<p ${S}><a href="/away" ${logging('click')}>Next</a></p>`);
    await focus('a');
    await page.expectBlocked(() => page.press('Control+Enter', 'Shift+Enter', 'Enter'), ['click']);
  });

  it('opens no covered details', async () => {
    await page.mount(`<details ${S} ${logging('toggle')}><summary>More</summary></details>`);
    await focus('summary');
    await page.expectBlocked(() => page.press(' '), ['toggle']);
  });

  it('plays no covered audio', async (test) => {
    if (page.browserName === 'WebKit') return test.skip('Space does not play it there.');
    await page.mount(`<p ${S}><audio controls src="/silence.wav" ${logging('play')}></audio></p>`);
    await page.expect(`$('audio').readyState > 0`, true);
    await focus('audio');
    await page.expectBlocked(() => page.press(' '), ['play']);
  });

  it('moves no covered slider or radio button, whatever key is held', async () => {
    await page.mount(`<p ${S} (input)="log.push($event.target.type)"><input type="range">
      <input type="radio" name="seat" id="first" checked><input type="radio" name="seat"></p>`);
    await page.expectBlocked(async () => {
      await focus('[type=range]');
      await page.press(
        'ArrowLeft',
        'Shift+ArrowLeft',
        'Control+ArrowLeft',
        'Alt+ArrowLeft',
        'PageDown',
      );
      await focus('#first');
      await page.press('ArrowDown');
    }, ['range', 'radio']);
  });

  for (const mode of ['overlay', 'fullscreen']) {
    const host = `${S} keelSpinnerMode="${mode}"`;

    it(`${mode}: lets the keyboard scroll the page`, async () => {
      await page.mount(`<p ${host}><button>Save</button></p><div style="height: 3000px"></div>`);
      await focus('button');
      await page.setBusy(true);
      await page.press('PageDown');
      await page.expect('scrollY > 0', true);
    });
  }
}
