import { Store, ɵInspectedStore, ɵinspectStore } from 'ngx-keel';
import { Command, Connection, LiftedState } from './extension';
import { parseValues, Timeline, toState, Values } from './timeline';

/** Shows a store's changes in the DevTools monitor, and performs the monitor's commands. */
export class Bridge {
  readonly #connection: Connection;
  readonly #store: ɵInspectedStore;
  readonly #timeline: Timeline;
  #isWriting = false;
  #isPaused = false;

  constructor(store: Store, connection: Connection, maxAge: number) {
    this.#connection = connection;
    this.#timeline = new Timeline(maxAge);
    this.#store = ɵinspectStore(store, (label) => this.#guard(label, () => this.#show(label)));
    this.#guard('init', () => this.#restart());
  }

  perform(command: Command, state = ''): void {
    this.#guard(command.type, () => {
      switch (command.type) {
        case 'JUMP_TO_STATE':
        case 'JUMP_TO_ACTION':
          return this.#write(this.#timeline.find(state, command));
        case 'ROLLBACK':
          this.#write(this.#timeline.find(state));
          return this.#restart();
        case 'RESET':
          this.#write(this.#timeline.initial);
          return this.#restart();
        case 'COMMIT':
          return this.#restart();
        case 'IMPORT_STATE':
          return this.#import(command.nextLiftedState);
        case 'PAUSE_RECORDING':
          this.#isPaused = !!command.status;
      }
    });
  }

  stop(): void {
    this.#store.stop();
    this.#connection.unsubscribe();
  }

  #show(label: string): void {
    const values = this.#read();
    if (this.#isWriting || this.#isPaused) return;
    this.#connection.send({ type: label }, toState(values));
    this.#timeline.add(values);
  }

  #restart(): void {
    const values = this.#read();
    this.#initMonitor(values);
    this.#timeline.restart();
    this.#timeline.add(values);
  }

  #import(history: LiftedState | undefined): void {
    const states = history?.computedStates;
    if (!states?.length)
      throw new Error('The file contains no history that Redux DevTools exported.');
    const { currentStateIndex = -1, nextActionId = states.length } = history!;
    const imported = states.map(({ state }) => parseValues(JSON.stringify(state)));
    const current = imported[currentStateIndex] ?? imported.at(-1);
    this.#write(current);
    this.#initMonitor(current, history);
    this.#timeline.restart(nextActionId - states.length);
    for (const values of imported) this.#timeline.add(values);
  }

  #initMonitor(values: Values, history?: LiftedState): void {
    // `init` resets the monitor's pause button, while the extension in the page stays paused.
    this.#connection.init(toState(values), { ...history, isPaused: this.#isPaused });
  }

  #read(): Values {
    const values = this.#store.read();
    this.#timeline.noteNames(values);
    return values;
  }

  #write(values: Values): void {
    this.#isWriting = true;
    try {
      this.#store.write(values);
    } finally {
      this.#isWriting = false;
    }
  }

  /** An error in DevTools is reported, and must not make the application's write throw. */
  #guard(what: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      const message = `ngx-keel: Redux DevTools failed at "${what}". ${error}`;
      console.error(message);
      this.#connection.error(message);
    }
  }
}
