import { Subject } from 'rxjs';
import {
  DELAY,
  get,
  indicator,
  indicators,
  MIN_DURATION,
  nextFrame,
  render,
  tick,
  useFakeClock,
} from './testing/render';

describe('what a spinner blocks', () => {
  useFakeClock();

  function canFocus(selector: string) {
    get(selector).focus();
    return document.activeElement === get(selector);
  }

  describe('a button', () => {
    const form = (more = '') => `<form (submit)="log.push('submit'); $event.preventDefault()">
      <button [keelSpinner]="busy" ${more} (click)="log.push('click'); busy.on()"><b>Save</b></button>
    </form>`;

    it('submits once and is blocked at once, keeping focus, until its spinner has gone', () => {
      const page = render(form());
      get('button').focus();
      get('button').click();
      get('button').click();
      expect([get('button').ariaDisabled, !!indicator()]).toEqual(['true', false]);
      tick(DELAY);
      page.busy.off();
      get('b').click();
      expect(page.log).toEqual(['click', 'submit']);
      expect(document.activeElement).toBe(get('button'));

      page.hide();
      get('button').click();
      expect(page.log.length).toBe(4);
    });

    it('is free as soon as a short wait ends', () => {
      const page = render(form());
      page.busy.on();
      page.busy.off();
      expect(get('button').ariaDisabled).toBeNull();
    });

    it('is not blocked if told so', () => {
      const page = render(form('[keelSpinnerBlock]="false"'));
      page.show();
      get('button').click();
      expect([get('button').ariaDisabled, ...page.log]).toEqual([null, 'click', 'submit']);
    });

    it('by role gets neither Enter nor Space, but Tab', () => {
      const page = render(
        '<a role="button" [keelSpinner]="busy" (keydown)="log.push($event.key)"></a>',
      );
      page.busy.on();
      for (const key of ['Enter', ' ', 'Tab']) {
        get('a').dispatchEvent(new KeyboardEvent('keydown', { key }));
      }
      expect(page.log).toEqual(['Tab']);
    });
  });

  describe('a region', () => {
    const template = `<input id="outside">
      <div [keelSpinner]="busy"><p [keelSpinner]="other"><input id="inside"></p></div>`;

    it('is blocked only while the indicator shows, and fields outside still work', () => {
      const page = render(template);
      page.busy.on();
      expect(canFocus('#inside')).toBeTrue();
      tick(DELAY);
      expect([canFocus('#inside'), canFocus('#outside')]).toEqual([false, true]);
    });

    it('gets focus back', () => {
      const page = render(template);
      get('#inside').focus();
      page.show();
      expect(document.activeElement).toBe(indicator());
      page.hide();
      expect(document.activeElement).toBe(get('#inside'));
    });

    it('does not get focus back once the user moved on', () => {
      const page = render(template);
      get('#inside').focus();
      page.show();
      get('#outside').focus();
      get('#outside').blur();
      page.hide();
      expect(document.activeElement).toBe(document.body);
    });

    it('leaves focus that is elsewhere alone', () => {
      const page = render(template);
      get('#outside').focus();
      page.show();
      expect(document.activeElement).toBe(get('#outside'));
      page.hide();
      expect(document.activeElement).toBe(get('#outside'));
    });

    it('survives a focus handler that starts the next wait', () => {
      const page = render(`<p [keelSpinner]="value()" keelSpinnerDelay="0"><input></p>`);
      const source = new Subject<boolean>();
      page.bind(source);
      get('input').focus();
      get('input').addEventListener('focus', () => source.next(true), { once: true });
      for (const shown of [1, 0]) {
        source.next(true);
        source.next(false);
        tick(MIN_DURATION);
        expect(indicators().length).toBe(shown);
      }
      expect(document.activeElement).toBe(get('input'));
    });

    it('is freed although its template throws', () => {
      const page = render(`<ng-template #own>{{ value().missing }}</ng-template>
        <p [keelSpinner]="busy" [keelSpinnerTemplate]="own"></p>`);
      expect(() => page.show()).toThrowError(TypeError);
      page.bind({});
      page.hide();
      expect([get('p').inert, indicators().length]).toEqual([false, 0]);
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
        it(`gets focus back after two spinners, ${name}, when ${first} starts and ends first`, () => {
          const page = render(overlapping);
          get('#inside').focus();
          page.show(page[first]);
          page.show(page[second]);
          page.hide(page[first]);
          expect(document.activeElement).not.toBe(get('#inside'));
          page.hide(page[second]);
          expect(document.activeElement).toBe(get('#inside'));
        });
      }
    }

    it('gives focus back into a shadow root', () => {
      const page = render('<div [keelSpinner]="busy"><p></p></div>');
      const root = get('p').attachShadow({ mode: 'open' });
      const field = root.appendChild(document.createElement('input'));
      field.focus();
      page.show();
      page.hide();
      expect(root.activeElement).toBe(field);
    });

    it('that is a dialog has its content blocked, also what comes later', async () => {
      const page = render(`<dialog [keelSpinner]="busy">
        <input id="first"> @if (value()) { <input id="later"> }</dialog>`);
      get<HTMLDialogElement>('dialog').showModal();
      page.show();
      page.bind(true);
      await nextFrame();
      expect([canFocus('#first'), canFocus('#later')]).toEqual([false, false]);
      expect(get('[aria-live]').closest('[inert]')).toBeNull();
      page.hide();
      expect(document.activeElement).toBe(get('#first'));
      expect(canFocus('#later')).toBeTrue();
    });
  });
});
