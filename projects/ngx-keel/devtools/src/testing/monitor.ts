import { Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Store } from 'ngx-keel';
import { KeelDevtoolsOptions, provideKeelDevtools } from 'ngx-keel/devtools';

/**
 * Stands in for the extension: it holds states as JSON, and sends messages of the same shapes. Like
 * the extension, it has two pause flags: one for the button, and one in the page that drops `send`s.
 */
class Monitor {
  options: any;
  rows: { id: number; label: string; json: string }[] = [];
  errors: string[] = [];
  listener: ((message: unknown) => void) | undefined;
  showsPaused = false;
  #dropsSends = false;
  #nextId = 0;

  get labels() {
    return this.rows.map((row) => row.label);
  }

  get states() {
    return this.rows.map((row) => JSON.parse(row.json));
  }

  connect(options) {
    this.options = options;
    return {
      init: (state, history) => {
        this.rows = [];
        this.#nextId = 0;
        this.showsPaused = !!history?.isPaused;
        this.#dropsSends ||= this.showsPaused;
        if (!history?.computedStates) return this.#add('@@INIT', state);
        for (const entry of history.computedStates) this.#add('imported', entry.state);
      },
      send: (action, state) => this.#dropsSends || this.#add(action.type, state),
      error: (message) => this.errors.push(message),
      subscribe: (listener) => (this.listener = listener),
      unsubscribe: () => (this.listener = undefined),
    };
  }

  dispatch(payload: object, state?: string) {
    this.listener!({ type: 'DISPATCH', payload, state });
  }

  /** Clicks the button that pauses and resumes. */
  togglePause() {
    this.showsPaused = this.#dropsSends = !this.showsPaused;
    this.dispatch({ type: 'PAUSE_RECORDING', status: this.showsPaused });
  }

  jump(index: number) {
    const { id, json } = this.rows[index];
    this.dispatch({ type: 'JUMP_TO_ACTION', actionId: id }, json);
  }

  slide(index: number) {
    this.dispatch({ type: 'JUMP_TO_STATE', index }, this.rows[index].json);
  }

  revert() {
    this.dispatch({ type: 'ROLLBACK' }, this.rows[0].json);
  }

  #add(label: string, state: unknown) {
    this.rows.push({ id: this.#nextId++, label, json: JSON.stringify(state) });
    if (this.rows.length > this.options.maxAge) this.rows.shift();
  }
}

/** The running spec's monitor, once its `describe` has called `useMonitor`. */
export let monitor: Monitor;

/** Installs a new monitor as the extension for each spec. */
export function useMonitor() {
  beforeEach(() => installMonitor((monitor = new Monitor())));
  afterEach(() => installMonitor(undefined));
}

export function installMonitor(monitor: Monitor | undefined) {
  Object.assign(window, { __REDUX_DEVTOOLS_EXTENSION__: monitor });
}

export function startStore(options?: KeelDevtoolsOptions, providers: Provider[] = []) {
  TestBed.configureTestingModule({ providers: [provideKeelDevtools(options), providers] });
  return TestBed.inject(Store);
}
