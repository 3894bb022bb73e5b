import { DELAY, get, indicator, render, tick, useFakeClock } from './testing/render';

describe('a busy button', () => {
  useFakeClock();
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

  it('can be a link, but not one that is a card', () => {
    render(`<a id="link" href="#" [keelSpinner]="busy"><b>Save</b></a>
      <a id="card" href="#" [keelSpinner]="busy"><p>Oslo</p></a>`).show();
    expect([get('#link').ariaDisabled, get('#card').ariaDisabled]).toEqual(['true', null]);
    expect(get('#link').nextElementSibling).toHaveClass('keel-spinner-inline');
    expect(get('#card').nextElementSibling).toHaveClass('keel-spinner-overlay');
  });
});
