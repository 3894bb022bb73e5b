import { Fields, isObject } from '../values/objects';

/** A message, and the path of its field: `''` if it has none. */
type Entry = [field: string, message: string];

/** Where Rails and Django put the messages about an object as a whole. */
const WHOLE_OBJECT = /(^|\.)(base|non_field_errors)$/;
/** Captures the parent's path and the field's name at the start of a NestJS validation message. */
const NEST_FIELD =
  /^(?=[a-z_])((?:\w+\.)*)(?:each value in )?(?:(?:nested )?property (?!must |should ))?([\w$-]+) /;

/**
 * Reads the validation messages from an HTTP error with the status 400 or 422. The keys are field
 * paths, such as `'name'`, `'address.city'` and `'lines.0.qty'`; messages without a field are under
 * `''`. It knows the formats of Rails, Laravel, Django REST framework, ASP.NET Core, Spring,
 * NestJS, JSON:API and RFC 9457. For any other error it gives `{}`, and it never throws.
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
    // Templates and error handlers call this with any error at all, so it must not throw.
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
    // Laravel, whose body has a `message`, spells the fields as the client did. ASP.NET does not.
    return message ? entries : entries.map(([field, text]) => [fromAspNet(field), text]);
  }
  // NestJS lists its messages in `message`, but Django and Rails may have a field of that name.
  if (Array.isArray(message) && (body['statusCode'] || /^\S+ (must|should) /.test(message[0]))) {
    return message.filter(isText).map((text) => [fieldInNestMessage(text), text]);
  }
  const fields = Object.entries(body).filter(([, value]) => holdsOnlyMessages(value));
  const entries = entriesOfTree(Object.fromEntries(fields), '');
  const summary = [detail, message].find(isText);
  return entries.length === 0 && summary ? [['', summary]] : entries;
}

/** Reads one item of an array of errors, as Spring, JSON:API and RFC 9457 send them. */
function entriesOfItem(item: unknown): Entry[] {
  if (!isObject(item)) return isText(item) ? [['', item]] : [];
  const { field, property, pointer, source, defaultMessage, message, detail, title } = item;
  const text = [defaultMessage, message, detail, title].find(isText);
  const location = pointer ?? (source as Fields | undefined)?.['pointer'];
  const path = isText(location) ? fromPointer(location, !pointer) : [field, property].find(isText);
  return text ? [[path ?? '', text]] : [];
}

/** Reads errors that are nested like the row, with messages in place of its values. */
function entriesOfTree(node: unknown, path: string): Entry[] {
  if (isText(node)) return [[path.replace(WHOLE_OBJECT, ''), node]];
  return Object.entries(isObject(node) ? node : {}).flatMap(([key, child]) => {
    const isMessage = Array.isArray(node) && isText(child);
    return entriesOfTree(child, isMessage ? path : path ? `${path}.${key}` : key);
  });
}

/** Distinguishes a field's messages, which are always in arrays, from a body's other data. */
function holdsOnlyMessages(node: unknown): boolean {
  return (
    isObject(node) &&
    Object.values(node).every(
      (child) => (Array.isArray(node) && isText(child)) || holdsOnlyMessages(child),
    )
  );
}

/** Turns `$.name` and `Name` into `name`, and `URLPath` into `urlPath`, as ASP.NET's JSON does. */
function fromAspNet(field: string): string {
  return field
    .replace(/^\$(?=[.[]|$)/, '')
    .replace(/(^|\.)[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/g, (capitals) => capitals.toLowerCase());
}

function fieldInNestMessage(message: string): string {
  return NEST_FIELD.exec(message)?.slice(1).join('') ?? '';
}

/** Turns a JSON Pointer into a field's path. In JSON:API, fields are under `/data/attributes`. */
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
