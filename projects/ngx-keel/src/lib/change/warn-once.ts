const given = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/**
 * Warns of a mistake the first time that `subject`, such as a holder, meets one of that `kind`.
 * Call it behind a check of `ngDevMode`, so that a production build drops the message.
 */
export function warnOnce(subject: object, kind: string, message: string): void {
  const kinds = given.get(subject) ?? new Set();
  if (kinds.has(kind)) return;
  given.set(subject, kinds.add(kind));
  console.warn(`ngx-keel: ${message}`);
}
