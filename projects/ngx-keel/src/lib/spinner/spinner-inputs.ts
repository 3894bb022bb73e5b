import { isObservable, Observable } from 'rxjs';
import { KeelError } from '../change/errors';
import { warnOnce } from '../change/warn-once';

/** @inline */
export type SpinnerMode = 'overlay' | 'inline' | 'fullscreen' | 'bar';

/**
 * The empty string is what Angular passes for the bare attribute.
 * @inline
 */
export type SpinnerSource =
  boolean | Observable<boolean | null | undefined> | '' | null | undefined;

/**
 * For development only. Throws on a bad input, which an application without `strictTemplates` can
 * pass.
 */
export function checkInputs(
  host: Node,
  source: SpinnerSource,
  mode: SpinnerMode | null | undefined,
  durations: number[],
): void {
  if (host.nodeType !== Node.ELEMENT_NODE) {
    throw new KeelError(
      'SPINNER_HOST',
      'keelSpinner has nothing to cover on an ng-container or ng-template. Put it on an element.',
    );
  }
  if (source != null && source !== '' && typeof source !== 'boolean' && !isObservable(source)) {
    throw new KeelError(
      'SPINNER_SOURCE',
      `keelSpinner got a value of type ${typeof source}. Bind a boolean or an Observable of booleans: ` +
        'call a signal, and give a promise to LoadingEmitter.track().',
    );
  }
  if (mode != null && !['overlay', 'inline', 'fullscreen', 'bar'].includes(mode)) {
    throw new KeelError(
      'SPINNER_MODE',
      `There is no keelSpinnerMode "${mode}". Use overlay, inline, fullscreen or bar.`,
    );
  }
  // Above this, setTimeout overflows and fires at once.
  if (!durations.every((duration) => duration >= 0 && duration < 2 ** 31)) {
    throw new KeelError(
      'SPINNER_DURATION',
      `A spinner's delay and minimum duration are ${durations.join(' and ')}. ` +
        'Give each as a finite number of milliseconds, 0 or more.',
    );
  }
}

/**
 * Warns of a component, such as `<mat-tab>`, that draws its content elsewhere and has no box
 * itself. A host that has content is taken to be hidden only for now, as on a tab that is not
 * selected.
 */
export function checkBox(host: Element): void {
  const tag = host.localName;
  const isEmpty = !host.firstElementChild && !host.shadowRoot && !host.textContent!.trim();
  const isRendered = host.isConnected && getComputedStyle(host).display !== 'none';
  if (!tag.includes('-') || !isEmpty || isRendered) return;
  warnOnce(
    host,
    'no box',
    `keelSpinner shows nothing on <${tag}>, which has no box on the page. ` +
      'Put it on an element inside.',
  );
}
