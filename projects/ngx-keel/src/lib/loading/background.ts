// It is false again whenever the outermost call returns, so two requests on a server share nothing.
let isOn = false;

/** Runs `work`. The HTTP requests that it starts synchronously do not count as loading. */
export function inBackground<R>(work: () => R): R {
  const outer = isOn;
  isOn = true;
  try {
    return work();
  } finally {
    isOn = outer;
  }
}

export function isInBackground(): boolean {
  return isOn;
}
