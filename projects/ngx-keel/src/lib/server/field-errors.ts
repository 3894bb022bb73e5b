import { Fields, isObject } from '../values/objects';

/** A message, and the path of its field: `''` if it has none. */
type Entry = [field: string, message: string];

/** Where Rails and Django put the messages about an object as a whole. */
const WHOLE_OBJECT = /(^|\.)(base|non_field_errors)$/;
/** The path of the parent, and the field, at the start of a message of NestJS's validator. */
const NEST_FIELD =
  /^(?=[a-z_])((?:\w+\.)*)(?:each value in )?(?:(?:nested )?property (?!must |should ))?([\w$-]+) /;

/**
 * The validation messages of a 400 or 422, by field: `'name'`, `'address.city'`, `'lines.0.qty'`,
 * and `''` for those of no field. It knows the bodies of Rails, Laravel, Django REST framework,
 * ASP.NET Core, Spring, NestJS, JSON:API and RFC 9457. For anything else it gives `{}`.
 *
 * ```ts
 * sync(orders, rest('/api/orders'), { onRefused: ({ error }) => errors.set(fieldErrors(error)) });
 * ```
 */
export function fieldErrors(error: unknown): Record<string, string[] | undefined> {
  const messages = new Map<string, string[]>();
  try {
    const { status, error: body } = error as Fields;
    if ((status !== 400 && status !== 422) || !isObject(body)) return {};
    for (const [path, message] of entriesOfBody(body)) {
      const field = path.replace(/\[(\w+)\]/g, '.$1').replace(/^\./, '');
      messages.set(field, [...(messages.get(field) ?? []), message]);
    }
  } catch {
    // It runs in templates and error handlers, on whatever a request failed with.
    return {};
  }
  return Object.fromEntries(messages);
}

function entriesOfBody(body: Fields): Entry[] {
  const { errors, message, detail } = body;
  if (Array.isArray(body)) return body.flatMap(entriesOfItem);
  if (Array.isArray(errors)) return errors.flatMap(entriesOfItem);
  if (isObject(errors)) {
    const entries = entriesOfTree(errors, '');
    // Laravel, which has a `message`, names the fields as the client did.
    return message ? entries : entries.map(([field, text]) => [fromAspNet(field), text]);
  }
  // Django and Rails may have a field that is called "message".
  if (Array.isArray(message) && (body['statusCode'] || /^\S+ (must|should) /.test(message[0]))) {
    return message.filter(isText).map((text) => [fieldInNestMessage(text), text]);
  }
  const fields = Object.entries(body).filter(([, value]) => holdsOnlyMessages(value));
  const entries = entriesOfTree(Object.fromEntries(fields), '');
  const summary = [detail, message].find(isText);
  return entries.length === 0 && summary ? [['', summary]] : entries;
}

/** Of an item in an array of errors, as Spring, JSON:API and RFC 9457 have. */
function entriesOfItem(item: unknown): Entry[] {
  if (!isObject(item)) return isText(item) ? [['', item]] : [];
  const { field, property, pointer, source, defaultMessage, message, detail, title } = item;
  const text = [defaultMessage, message, detail, title].find(isText);
  const location = pointer ?? (source as Fields | undefined)?.['pointer'];
  const path = isText(location) ? fromPointer(location, !pointer) : [field, property].find(isText);
  return text ? [[path ?? '', text]] : [];
}

/** Of objects and arrays that are nested as the row is, with messages for its values. */
function entriesOfTree(node: unknown, path: string): Entry[] {
  if (isText(node)) return [[path.replace(WHOLE_OBJECT, ''), node]];
  return Object.entries(isObject(node) ? node : {}).flatMap(([key, child]) => {
    const isMessage = Array.isArray(node) && isText(child);
    return entriesOfTree(child, isMessage ? path : path ? `${path}.${key}` : key);
  });
}

/** Tells a field's messages, which are always in arrays, from a body's other data. */
function holdsOnlyMessages(node: unknown): boolean {
  return (
    isObject(node) &&
    Object.values(node).every(
      (child) => (Array.isArray(node) && isText(child)) || holdsOnlyMessages(child),
    )
  );
}

/** `$.name` and `Name` are `name`, and `URLPath` is `urlPath`, as in ASP.NET's own JSON. */
function fromAspNet(field: string): string {
  return field
    .replace(/^\$(?=[.[]|$)/, '')
    .replace(/(^|\.)[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/g, (capitals) => capitals.toLowerCase());
}

function fieldInNestMessage(message: string): string {
  return NEST_FIELD.exec(message)?.slice(1).join('') ?? '';
}

/** The path that a JSON Pointer names. JSON:API has the fields two levels down. */
function fromPointer(pointer: string, isJsonApi: boolean): string {
  const path = pointer.startsWith('#') ? decodeURIComponent(pointer.slice(1)) : pointer;
  return (isJsonApi ? path.replace(/^\/data(\/attributes|\/relationships)?(?=\/|$)/, '') : path)
    .replaceAll('/', '.')
    .replaceAll('~1', '/')
    .replaceAll('~0', '~');
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}
