import { Command } from './extension';
import { parseJson, toJson } from './json';

/**
 * The store's holders by name. Each value is wrapped in an array, which is empty if there is no
 * value.
 */
export type Values = Map<string, unknown[]>;

/** Turns values into the state that the monitor shows. */
export function toState(values: Values): unknown {
  return Object.fromEntries(Array.from(values, ([name, [value]]) => [name, toJson(value)]));
}

/**
 * Keeps the real values of each state that the monitor shows, since JSON cannot represent them all.
 */
export class Timeline {
  /** The value that each name had when it was first seen. */
  readonly initial: Values = new Map();
  readonly #maxAge: number;
  #entries: { id: number; values: Values }[] = [];
  #nextId = 0;

  constructor(maxAge: number) {
    this.#maxAge = maxAge;
  }

  restart(nextId = 0): void {
    this.#entries = [];
    this.#nextId = nextId;
  }

  noteNames(values: Values): void {
    for (const name of this.initial.keys()) if (!values.has(name)) this.initial.delete(name);
    for (const [name, value] of values) if (!this.initial.has(name)) this.initial.set(name, value);
  }

  add(values: Values): void {
    this.#entries.push({ id: this.#nextId++, values });
    if (this.#entries.length > this.#maxAge) this.#entries.shift();
  }

  /**
   * Finds the values of the state whose JSON is `text`. The command's id or index is only a hint,
   * since the monitor may number its states differently.
   */
  find(text: string, { actionId, index = 0 }: Partial<Command> = {}): Values {
    const entries = this.#entries;
    const numbered = entries.filter(({ id }, i) => (actionId ? id === actionId : i === index));
    const match = [...numbered, ...[...entries].reverse()].find(
      ({ values }) => JSON.stringify(toState(values)) === text,
    );
    return match ? new Map([...this.initial, ...match.values]) : parseValues(text);
  }
}

export function parseValues(text: string): Values {
  const state = parseJson(text);
  if (typeof state !== 'object' || state === null || Array.isArray(state)) {
    throw new Error('The state contains no object of names and values.');
  }
  return new Map(Object.entries(state).map(([name, value]) => [name, [value]]));
}
