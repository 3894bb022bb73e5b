import { get } from './render';

/**
 * Karma cannot press a key, so this tells the window's listeners that dispatched events are the
 * user's. Real presses are in tests/browsers.
 */
export function pretendEventsAreTrusted() {
  beforeEach(() => {
    const { addEventListener, removeEventListener } = window;
    const wrappers = new Map();
    const trusted = (event: any) =>
      new Proxy(Object.create(event), {
        get: (_, name) =>
          name === 'isTrusted' || (event[name]?.bind ? event[name].bind(event) : event[name]),
      });
    spyOn(window, 'addEventListener').and.callFake((type: string, listener: any, options: any) => {
      if (!wrappers.has(listener))
        wrappers.set(listener, (event: Event) => listener(trusted(event)));
      addEventListener.call(window, type, wrappers.get(listener), options);
    });
    spyOn(window, 'removeEventListener').and.callFake((type: string, listener: any, options: any) =>
      removeEventListener.call(window, type, wrappers.get(listener) ?? listener, options),
    );
  });
}

type Init = KeyboardEventInit & DragEventInit;

function createEvent(type: string, init: Init) {
  const options = { bubbles: true, cancelable: true, composed: true, ...init };
  if (init.key) return new KeyboardEvent(type, { code: init.key, ...options });
  if (/^(cut|copy|paste)$/.test(type)) {
    return new ClipboardEvent(type, { clipboardData: new DataTransfer(), ...options });
  }
  if (/drag|drop/.test(type)) {
    return new DragEvent(type, { dataTransfer: new DataTransfer(), ...options });
  }
  if (/touch|input/.test(type)) return new UIEvent(type, options);
  return /mouse|pointer|click|menu|wheel/.test(type)
    ? new MouseEvent(type, options)
    : new Event(type, options);
}

/** Sends an event, and tells who would act on it: the application, the browser, both or nobody. */
export function send(to: string | Element, type: string, init: Init = {}) {
  const event = createEvent(type, init);
  let heard = false;
  const target = typeof to === 'string' ? get(to) : to;
  const hear = () => (heard = true);
  target.addEventListener(type, hear);
  const browserActs = target.dispatchEvent(event);
  target.removeEventListener(type, hear);
  if (heard) return browserActs ? 'both' : 'application';
  return browserActs ? 'browser' : 'nobody';
}

/** Whether screen readers are kept from an element. */
export const isConcealed = (selector: string) => !!get(selector).closest('[aria-hidden=true]');
