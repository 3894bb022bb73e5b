/** Thrown by a route to answer with an error. */
export class HttpError extends Error {
  constructor(status, message, errors) {
    super(message);
    this.status = status;
    this.body = { message, errors };
  }
}

// A rule gives a message for a bad value, and nothing for a good one.
export const required = (message) => (value) => (typeof value === 'string' && value ? '' : message);

export const textUpTo = (length) => (value) =>
  typeof value === 'string' && value.length <= length ? '' : `Use ${length} characters at most.`;

export const wholeNumber = (min, max) => (value) =>
  Number.isInteger(value) && value >= min && value <= max ? '' : `Enter ${min} to ${max}.`;

export const foreignKey = (table) => (id) => (table.find(id) ? '' : 'It does not exist.');

/** Gives the fields that `rules` names, trimmed, or throws a 422 with the messages by field. */
export function validate(input, rules) {
  const fields = {};
  const errors = {};
  for (const [name, rule] of Object.entries(rules)) {
    fields[name] = typeof input[name] === 'string' ? input[name].trim() : input[name];
    const message = rule(fields[name]);
    if (message) errors[name] = [message];
  }
  if (Object.keys(errors).length > 0) throw new HttpError(422, 'Some fields are invalid.', errors);
  return fields;
}
