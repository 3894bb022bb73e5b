import {
  DELAY,
  get,
  hitAt,
  indicator,
  indicators,
  nextFrame,
  render,
  tick,
  useFakeClock,
} from './testing/render';
import { isConcealed, pretendEventsAreTrusted, send } from './testing/user';

describe('a blocked region', () => {
  useFakeClock();
  pretendEventsAreTrusted();

  const template = `<input id="outside">
    <div [keelSpinner]="busy"><p [keelSpinner]="other">
      <label for="inside">City</label><input id="inside"><button><b>Save</b></button>
    </p></div>`;

  it('is blocked only while the indicator shows, and what is outside still works', () => {
    const page = render(template);
    const state = () => [send('button', 'click'), get('button').tabIndex, isConcealed('button')];
    page.busy.on();
    expect(state()).toEqual(['both', 0, false]);
    tick(DELAY);
    expect(state()).toEqual(['nobody', -1, true]);
    expect([send('#outside', 'click'), isConcealed('#outside')]).toEqual(['both', false]);
    page.hide();
    expect(state()).toEqual(['both', 0, false]);
  });

  const presses: [target: string, type: string, KeyboardEventInit, reaches: string][] = [
    ['.keel-spinner', 'pointerdown', {}, 'browser'],
    ['.keel-spinner', 'mousedown', {}, 'nobody'],
    ['.keel-spinner-content', 'mousedown', {}, 'nobody'],
    ['input', 'keydown', { key: 'a' }, 'both'],
    ['input', 'keydown', { key: 'Enter' }, 'nobody'],
    ['input', 'keydown', { key: 'Enter', ctrlKey: true }, 'nobody'],
    ['textarea', 'keydown', { key: 'Enter' }, 'browser'],
    ['[aria-expanded]', 'keydown', { key: 'Enter' }, 'both'],
    ['[aria-expanded]', 'keypress', { key: 'Enter' }, 'nobody'],
    ['li', 'click', {}, 'both'],
    ['select', 'keydown', { key: 'ArrowDown' }, 'nobody'],
    ['select', 'keydown', { key: 'F5' }, 'browser'],
    ['select', 'keydown', { key: 'r', metaKey: true }, 'browser'],
    ['select', 'keydown', { key: 'Escape' }, 'both'],
    ['select', 'keydown', { key: 'Tab' }, 'both'],
  ];
  for (const [target, type, init, reaches] of presses) {
    it(`lets ${type} ${JSON.stringify(init)} on ${target} reach ${reaches}`, () => {
      render(`<div [keelSpinner]="busy"><input><textarea></textarea><select></select>
        <input aria-expanded="true" aria-owns="options"><ul id="options"><li>Oslo</ul></div>`).show();
      expect(send(target, type, init)).toBe(reaches);
    });
  }

  it('is inert for one Tab, but for the way to what has focus', async () => {
    const page = render(template);
    get('#inside').focus();
    page.show();
    send('#inside', 'keydown', { key: 'Tab' });
    expect([get('button').inert, get('#inside').closest('[inert]')]).toEqual([true, null]);
    await nextFrame();
    expect(get('[inert]')).toBeNull();
  });

  const overlaps = {
    nested: template,
    'both full screen': template.replaceAll('[keelSpinner]', 'keelSpinnerMode="fullscreen" $&'),
    'one full screen': template.replace('[keelSpinner]', 'keelSpinnerMode="fullscreen" $&'),
  };
  for (const [name, overlapping] of Object.entries(overlaps)) {
    for (const [first, second] of [
      ['busy', 'other'],
      ['other', 'busy'],
    ] as const) {
      it(`keeps focus through two spinners, ${name}, when ${first} starts and ends first`, () => {
        const page = render(overlapping);
        const before = page.fixture.nativeElement.innerHTML;
        get('#inside').focus();
        const blurred = jasmine.createSpy('blur');
        get('#inside').addEventListener('blur', blurred);
        page.show(page[first]);
        page.show(page[second]);
        page.hide(page[first]);
        expect([send('button', 'click'), isConcealed('button')]).toEqual(['nobody', true]);
        page.hide(page[second]);
        expect(blurred).not.toHaveBeenCalled();
        expect(document.activeElement).toBe(get('#inside'));
        expect(page.fixture.nativeElement.innerHTML).toBe(before);
      });
    }
  }

  it('shows a screen reader what has focus, with its name, wherever the application puts it', async () => {
    render(template).show();
    const concealed = () => ['label', '#inside', 'b'].map(isConcealed);
    get('#inside').focus();
    expect(isConcealed('#inside')).toBeFalse();
    await nextFrame();
    expect(concealed()).toEqual([false, false, true]);
    get('button').focus();
    await nextFrame();
    expect(concealed()).toEqual([true, true, false]);
  });

  it('leaves focus in a shadow root', () => {
    const page = render('<div [keelSpinner]="busy"><p></p></div>');
    const root = get('p').attachShadow({ mode: 'open' });
    const field = root.appendChild(document.createElement('input'));
    field.focus();
    page.show();
    expect([root.activeElement, isConcealed('p')]).toEqual([field, false]);
  });

  it('can be a form with a field named "children"', () => {
    const page = render('<form [keelSpinner]="busy"><input name="children"><b>Fare</b></form>');
    get('input').focus();
    page.show();
    expect([isConcealed('input'), isConcealed('b')]).toEqual([false, true]);
  });

  it('takes the pointer everywhere but on lists and dialogs, also where those overlap', async () => {
    render(`<main [keelSpinner]="busy" style="position: fixed; inset: 0; scale: 0.5"><p>Orders</p>
      <div role="dialog" style="height: 50px"><input aria-expanded="true" aria-controls="list">
      <div id="list"><p id="shared" style="margin: 0">Oslo</p><p id="beyond">Rome</p></div></div></main>`).show();
    await nextFrame();
    const open = ['input', '#shared', '#beyond'].map((selector) => get(selector));
    expect(open.map(hitAt)).toEqual(open);
    expect(hitAt(get('p'))).toBe(indicator());
  });

  it('takes access keys away, and gives them back', () => {
    const page = render('<p [keelSpinner]="busy"><label accesskey="c">City</label></p>');
    page.show();
    expect(get('label').accessKey).toBe('');
    page.hide();
    expect(get('label').accessKey).toBe('c');
  });

  it('is freed although its template throws', () => {
    const page = render(`<ng-template #own>{{ value().missing }}</ng-template>
      <p [keelSpinner]="busy" [keelSpinnerTemplate]="own"></p>`);
    expect(() => page.show()).toThrowError(TypeError);
    page.bind({});
    page.hide();
    expect([send('p', 'click'), isConcealed('p'), indicators().length]).toEqual(['both', false, 0]);
  });

  it('that is a dialog has its content blocked, also what comes later', async () => {
    const page = render(`<dialog [keelSpinner]="busy">
      <input> @if (value()) { <button>Later</button> }</dialog>`);
    get<HTMLDialogElement>('dialog').showModal();
    page.show();
    page.bind(true);
    await nextFrame();
    expect([send('button', 'click'), isConcealed('button')]).toEqual(['nobody', true]);
    expect([isConcealed('[aria-live]'), isConcealed('.keel-spinner')]).toEqual([false, false]);
  });

  it('lets a dialog inside it be used', async () => {
    render(`<main [keelSpinner]="busy"><p>Orders</p>
      <div role="dialog" hidden><button>Yes</button></div></main>`).show();
    expect(hitAt(get('p'))).toBe(indicator());
    get('[role=dialog]').hidden = false;
    await nextFrame();
    expect([send('button', 'click'), hitAt(get('button'))]).toEqual(['both', get('button')]);
    expect(send('p', 'click')).toBe('nobody');
  });
});
