import { isVisible } from '../environment.mjs';
import { fail } from '../violation.mjs';

/** When a client should load, and what `loading` and `loadError` should say: "Loads" in the manual. */
export class ExpectedLoads {
  /** The application is asking for a load. Any other is a background load. */
  isAsked = false;
  #inFlight;
  #error;
  #refreshAt = Infinity;

  constructor({ refresh = Infinity }) {
    this.refresh = refresh;
  }

  sent(request) {
    request.isBackground = !this.isAsked;
    if (this.isAsked) this.#error = undefined;
    else if (this.#inFlight) fail('a background load is the only load', 'another is in flight');
    else if (!this.#isDue) fail('a background load waits until it is due', `at ${Date.now()}`);
    this.#inFlight = request;
  }

  responded(response) {
    this.#inFlight = undefined;
    this.#error = response.body ? undefined : response;
    this.#refreshAt = Date.now() + this.refresh;
  }

  /** "After a failed load, coming online or back to the page loads at once." */
  cameBack() {
    if (this.#error && this.#refreshAt < Infinity) this.#refreshAt = 0;
  }

  /** At `flush()` and `stop()`. */
  end() {
    this.#inFlight = this.#error = undefined;
    this.#refreshAt = Infinity;
  }

  check({ loading, loadError }) {
    if (!this.#inFlight && this.#isDue) fail('a background load starts once it is due', 'none has');
    if (loading.isActive !== (this.#inFlight?.isBackground === false)) {
      fail('`loading` is on for the loads that were asked for', `it is ${loading.isActive}`);
    }
    if (loadError() !== this.#error) {
      fail('`loadError` lasts until a load succeeds or is asked for', loadError()?.status);
    }
  }

  get #isDue() {
    return Date.now() >= this.#refreshAt && isVisible() && navigator.onLine;
  }
}
