/** A broken promise. `check` names the promise, and is what a survey groups failures by. */
export class Violation extends Error {
  constructor(check, detail) {
    super(`${check}: ${detail}`);
    this.check = check;
  }
}

export function fail(check, detail) {
  throw new Violation(check, detail);
}
