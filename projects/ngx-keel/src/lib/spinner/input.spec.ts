import { get, render, useFakeClock } from './testing/render';
import { pretendEventsAreTrusted, send } from './testing/user';

describe("the user's input under a spinner", () => {
  useFakeClock();
  pretendEventsAreTrusted();

  const show = () =>
    render(`<label for="field">City <a href="#">Help</a></label>
      <div [keelSpinner]="busy" [keelSpinnerTemplate]="own"><input id="field"><p tabindex="0">Grid</p>
        <input type="checkbox"><input type="range"><input aria-expanded="true"></div>
      <ng-template #own><i>Wait</i></ng-template>
      <button [keelSpinner]="busy">Save</button>`).show();

  const inputs: [target: string, type: string, Parameters<typeof send>[2], reaches: string][] = [
    ['.keel-spinner', 'dragover', {}, 'nobody'],
    ['.keel-spinner', 'drop', {}, 'nobody'],
    ['.keel-spinner', 'wheel', {}, 'both'],
    ['.keel-spinner', 'mousedown', { button: 3 }, 'browser'],
    ['i', 'dragover', {}, 'nobody'],
    ['i', 'click', {}, 'both'],
    ['p', 'touchstart', {}, 'browser'],
    ['p', 'wheel', {}, 'browser'],
    ['p', 'auxclick', { button: 1 }, 'nobody'],
    ['p', 'dragstart', {}, 'nobody'],
    ['p', 'dragleave', {}, 'both'],
    ['p', 'mouseleave', {}, 'both'],
    ['p', 'scroll', {}, 'both'],
    ['p', 'paste', {}, 'browser'],
    ['p', 'keydown', { key: 'a' }, 'browser'],
    ['#field', 'paste', {}, 'both'],
    ['#field', 'beforeinput', {}, 'both'],
    ['#field', 'keydown', { key: 'Backspace' }, 'both'],
    ['#field', 'keydown', { key: 's', ctrlKey: true }, 'browser'],
    ['#field', 'keydown', { key: 'ArrowLeft', altKey: true }, 'browser'],
    ['#field', 'keydown', { key: 'F2' }, 'browser'],
    ['[type=checkbox]', 'keydown', { key: 'PageDown' }, 'browser'],
    ['[type=range]', 'keydown', { key: 'PageDown' }, 'nobody'],
    ['[type=range]', 'keydown', { key: '+', ctrlKey: true }, 'browser'],
    ['[aria-expanded]', 'keydown', { key: 's', ctrlKey: true }, 'browser'],
    ['[aria-expanded]', 'keydown', { key: 'ArrowUp', altKey: true }, 'both'],
    ['[aria-expanded]', 'keydown', { key: 'PageDown' }, 'both'],
    ['label', 'click', {}, 'nobody'],
    ['label a', 'mousedown', {}, 'both'],
    ['button', 'auxclick', { button: 1 }, 'nobody'],
    ['button', 'keydown', { key: ' ' }, 'nobody'],
    ['button', 'wheel', {}, 'both'],
    ['button', 'keydown', { key: 'ArrowLeft' }, 'both'],
  ];
  for (const [target, type, init, reaches] of inputs) {
    it(`lets ${type} ${JSON.stringify(init)} on ${target} reach ${reaches}`, () => {
      show();
      get(target).focus();
      expect(send(target, type, init)).toBe(reaches);
    });
  }

  it('takes the pointer from a covered slider, though it has focus, until it goes', () => {
    const page = render('<p [keelSpinner]="busy"><input type="range"></p>');
    get('input').focus();
    page.show();
    expect(getComputedStyle(get('input')).pointerEvents).toBe('none');
    page.hide();
    expect(get('input').getAttributeNames()).not.toContain('data-keel-covered');
  });

  it('edits no field but the one that has focus', () => {
    show();
    expect(send('#field', 'beforeinput')).toBe('nobody');
  });

  it('keeps a paste from covered content that has either focus or the selection', () => {
    show();
    expect(send('p', 'paste')).toBe('browser');
    get('p').focus();
    expect(send('body', 'paste')).toBe('browser');
  });

  it('lets a press end whose pointerdown made the button busy', () => {
    const page = render('<button [keelSpinner]="busy" (pointerdown)="busy.on()">Hold</button>');
    send('button', 'pointerdown');
    send('button', 'mousedown');
    expect([page.busy.isActive, send('button', 'pointerup')]).toEqual([true, 'both']);
  });

  for (const [target, start, end, init] of [
    ['p', 'keydown', 'keyup', { key: 'Shift' }],
    ['p', 'pointerdown', 'pointerup', {}],
    ['p', 'pointerdown', 'touchend', {}],
    ['[aria-expanded]', 'keydown', 'keyup', { key: 'Enter' }],
    ['button', 'keydown', 'keyup', { key: 'Enter' }],
  ] as const) {
    it(`lets ${end} reach ${target} only if its press began earlier`, () => {
      show();
      expect(send(target, end, init)).toBe('both');
      send(target, start, init);
      expect(['browser', 'nobody']).toContain(send(target, end, init));
    });
  }

  it('does not take the repeat of a held key for a new press', () => {
    show();
    expect(send('p', 'keydown', { key: 'a', repeat: true })).toBe('browser');
    expect(send('p', 'keyup', { key: 'a' })).toBe('both');
  });

  it('lets the pointer move freely again once it is up', () => {
    show();
    send('p', 'pointerdown');
    expect(send('p', 'pointermove', { buttons: 1 })).toBe('browser');
    expect(send('p', 'pointermove', { buttons: 0 })).toBe('both');
  });
});
