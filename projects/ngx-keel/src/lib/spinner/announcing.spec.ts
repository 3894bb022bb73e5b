import { TestBed } from '@angular/core/testing';
import { get, indicator, render, tick, useFakeClock } from './testing/render';

describe('what a screen reader gets from a spinner', () => {
  useFakeClock();
  const region = () => get('[aria-live=polite]');
  const heard = () => (tick(200), region().textContent);

  it('is a named progressbar with no value, outside what is busy or hidden', () => {
    render('<p [keelSpinner]="busy">Text</p>').show();
    const { role, ariaLabel, ariaValueNow } = indicator();
    expect([role, ariaLabel, ariaValueNow]).toEqual(['progressbar', 'Loading', null]);
    expect(indicator().closest('[aria-hidden], [aria-busy]')).toBeNull();
    expect(region().closest('[aria-hidden], [aria-busy]')).toBeNull();
  });

  it('is the start and the end, in a region that is there before its text and goes later', () => {
    const page = render('<p [keelSpinner]="busy">Text</p>');
    page.show();
    expect(region().textContent).toBe('');
    expect(heard()).toBe('Loading');
    page.hide();
    expect(heard()).toBe('Finished loading');
    tick(3000);
    expect(region()).toBeNull();
  });

  it('is nothing for a wait that never showed', () => {
    const page = render('<p [keelSpinner]="busy">Text</p>');
    page.busy.on();
    page.hide();
    expect(region()).toBeNull();
  });

  it('is one region for all, which tells of the end after the last', () => {
    const page = render(
      '<p [keelSpinner]="busy"></p><p [keelSpinner]="other" keelSpinnerLabel="Sichern"></p>',
      { config: { spinner: { label: 'Laden', doneLabel: 'Fertig' } } },
    );
    page.show(page.busy);
    expect(heard()).toBe('Laden');
    page.show(page.other);
    page.hide(page.busy);
    expect(heard()).toBe('Sichern');
    expect(document.querySelectorAll('[aria-live]').length).toBe(1);
    page.hide(page.other);
    expect(heard()).toBe('Fertig');
  });

  it('is a label as text, which can change while it shows', () => {
    const page = render('<p [keelSpinner]="busy" [keelSpinnerLabel]="value()"></p>');
    page.bind('<img src=x>');
    page.show();
    expect([heard(), indicator().ariaLabel]).toEqual(['<img src=x>', '<img src=x>']);
    expect(get('img')).toBeNull();
    const shown = indicator();
    page.bind('2 of 3');
    expect([shown.isConnected, shown.ariaLabel]).toEqual([true, '2 of 3']);
  });

  it('comes from inside a modal dialog, also one that opens just after the start', () => {
    const page = render('<p [keelSpinner]="busy"></p><dialog><input></dialog>');
    page.show();
    get<HTMLDialogElement>('dialog').showModal();
    expect([heard(), region().parentElement]).toEqual(['Loading', get('dialog')]);
    get<HTMLDialogElement>('dialog').close();
    page.hide();
    expect([heard(), region().parentElement]).toEqual(['Finished loading', document.body]);
  });

  it('comes from inside an ARIA modal that shows', () => {
    render(`<p [keelSpinner]="busy"></p>
      <div id="open" aria-modal="true"><input></div><div aria-modal="true" hidden></div>`).show();
    expect([heard(), region().parentElement]).toEqual(['Loading', get('#open')]);
  });

  it('comes from inside a dialog that a full screen covers', () => {
    const page = render(
      '<dialog id="own"><p [keelSpinner]="busy" keelSpinnerMode="fullscreen"></p></dialog>',
    );
    get<HTMLDialogElement>('#own').showModal();
    page.show();
    expect([heard(), region().parentElement]).toEqual(['Loading', get('#own')]);
    expect(region().closest('[aria-hidden]')).toBeNull();
    page.hide();
    expect([heard(), region().parentElement]).toEqual(['Finished loading', get('#own')]);
  });

  it('ends with the application', () => {
    render('<p [keelSpinner]="busy"></p>').show();
    TestBed.resetTestingModule();
    tick(200);
    expect(region()).toBeNull();
  });
});
