/** The monitor's whole history, as it exports it. */
export interface LiftedState {
  computedStates: { state: unknown }[];
  currentStateIndex?: number;
  nextActionId?: number;
  isPaused?: boolean;
}

export interface Command {
  type: string;
  index?: number;
  actionId?: number;
  status?: boolean;
  nextLiftedState?: LiftedState;
}

export interface Message {
  type: string;
  payload?: Command;
  /** JSON. */
  state?: string;
}

export interface Connection {
  /** Resets the monitor to this one state, and then applies the fields of `history`. */
  init(state: unknown, history?: Partial<LiftedState>): void;
  send(action: { type: string }, state: unknown): void;
  error(message: string): void;
  subscribe(listener: (message: Message) => void): unknown;
  unsubscribe(): void;
}

/** The part of `window.__REDUX_DEVTOOLS_EXTENSION__` that we use. */
export interface Extension {
  connect(options: { name?: string; maxAge: number; features: object }): Connection;
}

export function findExtension(): Extension | undefined {
  return (globalThis as { window?: { __REDUX_DEVTOOLS_EXTENSION__?: Extension } }).window
    ?.__REDUX_DEVTOOLS_EXTENSION__;
}
