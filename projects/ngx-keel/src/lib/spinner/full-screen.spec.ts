import {
  get,
  hitAt,
  indicator,
  nextFrame,
  rect,
  render,
  tick,
  useFakeClock,
} from './testing/render';
import { isConcealed, pretendEventsAreTrusted, send } from './testing/user';

describe('a full screen spinner', () => {
  useFakeClock();
  pretendEventsAreTrusted();

  const dialog = () => get<HTMLDialogElement>('dialog');
  const renderWith = (markup: string, block = true) =>
    render(
      `<a href="#">Home</a> ${markup}
      <p [keelSpinner]="busy" keelSpinnerMode="fullscreen" keelSpinnerBlock="${block}"></p>`,
      { css: '::ng-deep [popover] { width: 99px; padding: 9px }' },
    );

  async function showOverEarlierDialog(block: boolean) {
    const page = renderWith('<dialog><input></dialog>', block);
    dialog().showModal();
    await nextFrame();
    tick(0);
    page.show();
    return page;
  }

  it('covers the page above an earlier modal dialog, whatever the page says of popovers', async () => {
    const page = await showOverEarlierDialog(true);
    const { clientWidth, clientHeight } = document.documentElement;
    expect(rect(indicator())).toEqual([0, 0, clientWidth, clientHeight]);
    expect(hitAt(get('input'))).toBe(indicator());
    page.hide();
    expect(get('.keel-spinner-layer')).toBeNull();
    expect(document.activeElement).toBe(get('input'));
  });

  it('is in the top layer but leaves the page usable when it does not block', async () => {
    await showOverEarlierDialog(false);
    expect(get('.keel-spinner-layer').matches(':popover-open')).toBeTrue();
    expect(hitAt(get('input'))).toBe(get('input'));
  });

  it('keeps Escape from the dialog below, and Tab from leaving the page', async () => {
    await showOverEarlierDialog(true);
    expect(send('input', 'keydown', { key: 'Escape' })).toBe('nobody');
    expect(send('input', 'keydown', { key: 'Tab' })).toBe('application');
  });

  it('outlives an earlier dialog, and steps aside when that opens again', async () => {
    await showOverEarlierDialog(true);
    dialog().close();
    await nextFrame();
    expect(hitAt(get('a'))).toBe(indicator());
    dialog().showModal();
    await nextFrame();
    expect(indicator()).toBeNull();
  });

  it('steps aside for a dialog of the same task, until that closes', async () => {
    const page = renderWith('<dialog><button>Yes</button></dialog>');
    dialog().showModal();
    page.show();
    expect([indicator(), send('button', 'click')]).toEqual([null as any, 'both']);
    dialog().close();
    await nextFrame();
    expect([hitAt(get('a')), isConcealed('a')]).toEqual([indicator(), true]);
  });

  describe('and a dialog in a shadow root', () => {
    function renderWidget() {
      const page = renderWith('<div id="widget"><button>Yes</button></div>');
      const root = get('#widget').attachShadow({ mode: 'open' });
      root.innerHTML = '<dialog><input><slot></slot></dialog>';
      return { page, dialog: root.querySelector('dialog')! };
    }

    it('steps aside when that opens later', async () => {
      const { page, dialog } = renderWidget();
      page.show();
      dialog.showModal();
      await nextFrame();
      expect([!!indicator(), send('button', 'click')]).toEqual([false, 'both']);
    });

    it('covers an earlier one from inside, with its styles', async () => {
      const { page, dialog } = renderWidget();
      dialog.showModal();
      await nextFrame();
      tick(0);
      page.show();
      const { clientWidth, clientHeight } = document.documentElement;
      expect(rect(dialog.querySelector('.keel-spinner')!)).toEqual([
        0,
        0,
        clientWidth,
        clientHeight,
      ]);
      expect(send('button', 'click')).toBe('nobody');
      expect(dialog.querySelector('slot')!.ariaHidden).toBe('true');
      page.hide();
      expect(dialog.querySelector('style')).toBeNull();
    });
  });

  const later = {
    '<div popover role="alertdialog">Sure?</div>': true,
    '<div popover>Sure? <button>Yes</button></div>': true,
    '<div popover role="dialog" style="visibility: hidden">Sure?</div>': false,
    '<div popover>A tooltip</div>': false,
    '<div popover><p aria-live="polite">Deleted <button>Undo</button></p></div>': false,
  };
  for (const [markup, stepsAside] of Object.entries(later)) {
    it(`${stepsAside ? 'steps aside' : 'stays'} for a later ${markup}`, async () => {
      renderWith(markup).show();
      get('[popover]').showPopover();
      await nextFrame();
      expect([!indicator(), !isConcealed('a')]).toEqual([stepsAside, stepsAside]);
    });
  }
});
