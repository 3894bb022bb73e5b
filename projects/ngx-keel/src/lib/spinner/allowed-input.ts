// The user input that still reaches covered content. All other input is swallowed.
import { focused } from './shadow-dom';

/**
 * Any user input event. A member of another kind of event, such as `key` on a click, is undefined.
 */
export type Input = KeyboardEvent & DragEvent & ClipboardEvent;

/** A field or a select whose list of options is open. */
export const EXPANDED = '[aria-expanded=true]:is(:read-write,[role=combobox])';

/** A character, a key that moves the caret or deletes, or a key of an input method. */
const EDITING_KEY = /^(.$|Arrow|Home|End|Backspace|Delete|Dead|Process|Unidentified)/u;

/** Controls that the browser operates by key with no click that could be cancelled. */
const KEY_OPERATED = 'select,[type=range],[type=radio],[controls]';

/** Whether the application's listeners get an event on covered content. */
export function reachesApplication(event: Input, target: Element): boolean {
  const { key, type } = event;
  const isText = target.matches(':read-write');
  if (type === 'beforeinput') return target === focused();
  if (!key) return isText && !!event.clipboardData;
  if (key === 'Tab') return true;
  if (target.matches(EXPANDED)) {
    if (isChord(event)) return /^(a$|Arrow)/.test(key);
    // An autocomplete picks its option on keydown, and the browser submits a form on keypress.
    return key === 'Enter' ? type === 'keydown' : EDITING_KEY.test(key) || /Escape|Page/.test(key);
  }
  return isText && !isChord(event) && EDITING_KEY.test(key);
}

/** Whether the browser still acts on an event that the application does not get. */
export function keepsDefault(event: Input, target: Element): boolean {
  const { key, type } = event;
  // The browser may still scroll, zoom, copy, and go back or forward by mouse button. It also keeps
  // pointerdown: cancelling that would suppress mousedown, and it is cancelling mousedown that
  // keeps focus in place. A tap acts through mousedown and click, which are cancelled.
  if (!key) return event.button < 3 ? /pointer|wheel/.test(type) : type !== 'beforeinput';
  if (key === 'Escape') return false;
  if (/F\d/.test(key) || (key.length < 2 && isChord(event))) return true;
  // Enter in a field submits its form. Elsewhere a key scrolls, edits text, or makes a click.
  return !target.matches(key === 'Enter' ? `input,${KEY_OPERATED}` : KEY_OPERATED);
}

function isChord({ ctrlKey, metaKey, altKey }: Input): boolean {
  return ctrlKey || metaKey || altKey;
}
