/** What crosses from the child: values by structured clone, and errors taken apart. */
export type Thrown =
  | { kind: "value"; value: unknown }
  | { kind: "error"; name: string; message: string; stack?: string; fields: [string, Thrown][] };

export type ChildResponse = { returned: unknown } | { threw: Thrown };

/**
 * The program that calls the function. It is text, and not a file of the package, so that it
 * survives bundling. A structured clone of an error would lose its name and its `code`.
 */
export const CHILD_SCRIPT = `"use strict"; {
const { closeSync, readFileSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { inspect } = process.getBuiltinModule("node:util");
const { deserialize, serialize } = process.getBuiltinModule("node:v8");

function takeApart(value, parents = []) {
  if (value instanceof Error && !parents.includes(value)) {
    const keys = new Set(Object.keys(value));
    if ("cause" in value) keys.add("cause");
    if ("errors" in value) keys.add("errors");
    if ("code" in value) keys.add("code");
    const fields = [...keys].map((key) => [key, takeApart(value[key], [...parents, value])]);
    return { kind: "error", name: value.name, message: value.message, stack: value.stack, fields };
  }
  try {
    serialize(value);
    return { kind: "value", value };
  } catch {
    return { kind: "value", value: inspect(value) };
  }
}

let hasResponded = false;
function respond(response) {
  if (hasResponded) return;
  writeFileSync(4, serialize(response));
  hasResponded = true;
}

process.on("uncaughtExceptionMonitor", (error) => {
  if (process.listenerCount("uncaughtException") === 0) respond({ threw: takeApart(error) });
});

async function main({ url, name, args }) {
  closeSync(3);
  try {
    const exported = (await import(url))[name];
    if (typeof exported !== "function") {
      throw new TypeError(url + " exports no function named " + JSON.stringify(name));
    }
    respond({ returned: await exported(...args) });
  } catch (error) {
    respond({ threw: takeApart(error) });
  }
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((resolve) => stream.write("", resolve));
  }
  process.exit();
}

main(deserialize(readFileSync(3)));
}`;

const BUILT_IN = [TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError];

export function putTogether(thrown: Thrown): unknown {
  if (thrown.kind === "value") return thrown.value;
  const { name, message, stack, fields } = thrown;
  const error = new (BUILT_IN.find((type) => type.name === name) ?? Error)(message);
  Object.defineProperty(error, "name", { value: name, configurable: true, writable: true });
  error.stack = stack;
  return Object.assign(
    error,
    Object.fromEntries(fields.map(([key, value]) => [key, putTogether(value)])),
  );
}
