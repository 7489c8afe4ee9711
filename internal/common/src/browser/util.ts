const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** A value on one line, in the notation of Node's `inspect`. An error is its stack. */
export function inspect(value: unknown, { depth = 2 } = {}): string {
  if (typeof value === "string") return `'${JSON.stringify(value).slice(1, -1)}'`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function: ${value.name || "(anonymous)"}]`;
  if (!isObject(value) || value instanceof RegExp) return String(value);
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (value instanceof Error) {
    // Only V8 starts a stack with the message.
    const { stack = "" } = value;
    return stack.includes(value.message) ? stack : `${value}\n${stack}`;
  }
  const kind = value.constructor?.name ?? "Object";
  if (depth < 0) return `[${kind}]`;

  const inner = (item: unknown) => inspect(item, { depth: depth - 1 });
  const list = (open: string, items: string[], close: string) =>
    items.length === 0 ? open + close : `${open} ${items.join(", ")} ${close}`;
  if (Array.isArray(value)) return list("[", value.map(inner), "]");
  if (value instanceof Set) return list(`Set(${value.size}) {`, [...value].map(inner), "}");
  if (value instanceof Map) {
    const pairs = [...value].map((pair) => pair.map(inner).join(" => "));
    return list(`Map(${value.size}) {`, pairs, "}");
  }
  const members = Object.entries(value).map(
    ([key, item]) => `${/^[a-z_]\w*$/i.test(key) ? key : inner(key)}: ${inner(item)}`,
  );
  return list(kind === "Object" ? "{" : `${kind} {`, members, "}");
}

/** As Node's, except that the order of a map or a set counts. */
export function isDeepStrictEqual(
  a: unknown,
  b: unknown,
  open = new Map<object, object>(),
): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (open.get(a) === b) return true;
  open.set(a, b);
  if (a instanceof Date) return Object.is(Number(a), Number(b));
  if (a instanceof RegExp || a instanceof URL || a instanceof Error) return `${a}` === `${b}`;
  if (a instanceof Map || a instanceof Set) {
    return isDeepStrictEqual([...a], [...(b as Iterable<unknown>)], open);
  }
  const keys = Object.keys(a);
  const isSame = (key: string) =>
    Object.hasOwn(b, key) && isDeepStrictEqual(Reflect.get(a, key), Reflect.get(b, key), open);
  return keys.length === Object.keys(b).length && keys.every(isSame);
}
